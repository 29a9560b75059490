package dev.extenso.tabling;

import dev.extenso.datalog.DatalogProgram;
import dev.extenso.datalog.NotDatalog;
import dev.extenso.joins.Fixpoint;
import dev.extenso.joins.RowTable;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Revision;
import dev.extenso.store.Database;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a search's goal a set at a time, beside the search, and ends whichever is slower. If
 * the goal is not Datalog, the oldest open table that is takes its place.
 *
 * <p>The search starts alone, so a small query or a first answer pays nothing. Its steps then earn
 * the evaluation rows to read, as {@link Wager} says. The search never stops getting turns, and it
 * alone raises errors.
 */
final class Race {
  /** So many open tables are considered. */
  private static final int OLDEST = 32;

  /** A search that repeats no call makes fewer steps than this for each row that joins read. */
  private static final double WASTEFUL = 4;

  private final TabledSearch search;
  private final Machine m;
  private final long started;
  private final Set<Procedure> refused = new HashSet<>();
  private boolean rootRefused;
  private @Nullable Entry entry;

  /** Set while a goal is being read: takes what that depends on. */
  @Nullable Revision reading;

  /** A call, and how far its evaluation has got. */
  private static final class Entry {
    final Table table;
    final DatalogProgram.Recognised goal;
    final Revision reads;
    final Wager wager;
    @Nullable Fixpoint fixpoint;
    @Nullable RowTable rows;

    Entry(Table table, DatalogProgram.Recognised goal, Revision reads, Wager wager) {
      this.table = table;
      this.goal = goal;
      this.reads = reads;
      this.wager = wager;
    }
  }

  Race(TabledSearch search, long started) {
    this.search = search;
    this.m = search.m;
    this.started = started;
  }

  /**
   * Gives the evaluation its turn. If that was its last, returns what takes over from the search.
   */
  @Nullable Cont turn() {
    Entry current = entry;
    if (current == null || (current.table != search.root && !search.tables.isOpen(current.table))) {
      current = enter();
    }
    entry = null;
    if (current == null) {
      return null;
    }
    RowTable rows;
    try {
      rows = advance(current);
    } catch (NotDatalog refusal) {
      refuse(current.table, refusal.getMessage());
      return null;
    } catch (PrologError | OutOfMemoryError failure) {
      refuse(current.table, "it met an error or ran out of memory");
      return null;
    }
    if (rows == null) {
      entry = current;
      return null;
    }
    return search.completeWith(current.table, new JoinedAnswers(rows), current.reads);
  }

  private @Nullable Entry enter() {
    Entry found = rootRefused ? null : read(search.root, search.goal(), search.template(), started);
    List<Table> open = search.completion.incomplete;
    for (int i = 0; found == null && i < Math.min(open.size(), OLDEST); i++) {
      Table table = open.get(i);
      if (search.tables.shares()
          && !table.proved
          && Closure.is(table.call.term)
          && !refused.contains(Closure.of(table.call.term))) {

        // What the search has done so far may not have been for this table.
        found = read(table, table.call.term, TabledSearch.slots(table.call.slots), m.steps());
      }
    }
    return found;
  }

  private @Nullable Entry read(Table table, Term goal, Term template, long since) {
    Revision reads = new Revision();
    reading = reads;
    try {
      DatalogProgram.Recognised read = new DatalogProgram.Recognised(m, goal, (Struct) template);
      return new Entry(table, read, reads, new Wager(search.budgets, since));
    } catch (NotDatalog refusal) {
      refuse(table, refusal.getMessage());
      return null;
    } finally {
      reading = null;
    }
  }

  private void refuse(Table table, @Nullable String reason) {
    if (table == search.root) {
      rootRefused = true;
    } else {
      refused.add(Closure.of(table.call.term));
    }
    search.memory.report.refused(reason);
  }

  private @Nullable RowTable advance(Entry current) {
    if (!current.reads.isCurrent(Database.of(m.session).epoch())) {
      throw new NotDatalog("its facts changed");
    }
    boolean tabled = current.goal.declaresTables() || current.table != search.root;
    for (Procedure procedure : search.memory.tabled()) {
      tabled |= current.goal.reaches(procedure.owner());
    }
    boolean ordered = !tabled && current.goal.canKeepOrder();
    Fixpoint fixpoint = current.fixpoint;
    if (fixpoint == null) {
      DatalogProgram.Wanted wanted =
          ordered ? DatalogProgram.Wanted.ORDERED_SET : DatalogProgram.Wanted.SET;
      fixpoint = new Fixpoint(current.goal.plan(wanted), m.limits, search.budgets.alone());
      current.fixpoint = fixpoint;
    }
    long answers = current.table.answers.size();
    long credit = current.wager.credit(fixpoint, m.steps(), tabled, search.wantsAll(), answers);
    if (current.rows == null && credit > 0) {
      current.rows = fixpoint.advance(credit);
    }
    // Prolog's order holds until calls repeat. A table shows that, and so does a search far too
    // long.
    boolean repeats =
        tabled || (m.steps() - started) * fixpoint.gain() > WASTEFUL * fixpoint.work();
    if (current.rows == null || !(repeats || fixpoint.program.ordered())) {
      return null;
    }
    search.memory.report.evaluated(fixpoint.profiles());
    return current.rows;
  }
}
