package dev.extenso.grounding;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Site;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Whom a proof works for.
 *
 * @param head the values that make its answer
 * @param barrier the choice point above which all of the table's work lies, or null if it has been
 *     resumed
 * @param site the program's rule that it is in, to blame for the size of the grounding
 */
record Frame(Subgoal table, Term head, @Nullable Choice barrier, @Nullable Site site) {
  boolean isOrdered() {
    return table.wanted != Subgoal.Wanted.SET;
  }

  Frame in(Site rule) {
    return rule.span() == null ? this : new Frame(table, head, barrier, rule);
  }
}
