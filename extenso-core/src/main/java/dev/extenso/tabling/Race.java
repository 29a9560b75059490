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
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a search's goal a set at a time, beside the search, and ends whichever is slower. If the
 * goal is not Datalog, the oldest open table that is takes its place.
 *
 * <p>The search starts alone, so a small query or a first answer pays nothing. Its steps then earn
 * the evaluation rows to read: few while it needs no table, and many once all answers are clearly
 * wanted. The search never stops getting turns, and it alone raises errors.
 */
final class Race {
  private static final long ROWS_PER_THRIFT = 1 << 20;

  /** Reading a fact's value costs about as much as reading this many rows. */
  private static final int LOADING = 8;

  /** A caller that has taken this many answers is expected to take the rest. */
  private static final int MANY_ANSWERS = 64;

  private static final int EAGER = 32;
  private static final int OLDEST = 32;

  private final TabledSearch search;
  private final Machine m;
  private final Set<Procedure> refused = new HashSet<>();
  private boolean rootRefused;
  private @Nullable Entry entry;
  private long stepsPaid;
  private long answersPaid;

  /** Set while a goal is being read: takes what that depends on. */
  @Nullable Revision reading;

  /** A call, and how far its evaluation has got. */
  private static final class Entry {
    final Table table;
    final DatalogProgram.Recognised goal;
    final Revision reads;
    @Nullable Fixpoint fixpoint;
    boolean finite;
    double credit;

    Entry(Table table, DatalogProgram.Recognised goal, Revision reads) {
      this.table = table;
      this.goal = goal;
      this.reads = reads;
    }
  }

  Race(TabledSearch search, long started) {
    this.search = search;
    this.m = search.m;
    this.stepsPaid = started;
  }

  /** Gives the evaluation its turn. If that was its last, returns what takes over from the search. */
  @Nullable Cont turn() {
    Entry current = entry;
    if (current != null && current.table != search.root && !search.tables.isOpen(current.table)) {
      current = null;
    }
    if (current == null) {
      current = enter();
      // What the search did before a table was chosen may not have been for that table.
      stepsPaid = current == null || current.table != search.root ? m.steps() : stepsPaid;
    }
    entry = current;
    if (current == null) {
      return null;
    }
    RowTable rows;
    try {
      rows = advance(current);
    } catch (NotDatalog | PrologError | OutOfMemoryError failure) {
      entry = null;
      refuse(current.table, failure instanceof NotDatalog ? failure.getMessage() : "it ran out of memory");
      return null;
    }
    if (rows == null) {
      return null;
    }
    entry = null;
    return search.completeWith(current.table, new PackedAnswers(rows), current.reads);
  }

  private @Nullable Entry enter() {
    Entry found = rootRefused ? null : read(search.root, search.goal(), search.template());
    List<Table> open = search.completion.incomplete;
    for (int i = 0; found == null && i < Math.min(open.size(), OLDEST); i++) {
      Table table = open.get(i);
      if (search.tables.shares()
          && !table.proved
          && Closure.is(table.call.term)
          && !refused.contains(Closure.of(table.call.term))) {
        List<Term> variables = new ArrayList<>();
        while (variables.size() < table.call.slots) {
          variables.add(Slot.of(variables.size()));
        }
        found = read(table, table.call.term, TabledSearch.template(variables));
      }
    }
    return found;
  }

  private @Nullable Entry read(Table table, Term goal, Term template) {
    Revision reads = new Revision();
    reading = reads;
    try {
      return new Entry(table, new DatalogProgram.Recognised(m, goal, (Struct) template), reads);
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
    for (Procedure procedure : search.mode.tabled()) {
      tabled |= current.goal.reaches(procedure.owner());
    }
    earn(current, tabled);
    long loading = LOADING * current.goal.cells();
    // Prolog's order holds until a call repeats, and only a search can find it in a recursion.
    if (current.credit < loading || !(tabled || current.goal.canKeepOrder())) {
      return null;
    }
    Fixpoint fixpoint = current.fixpoint;
    if (fixpoint == null) {
      DatalogProgram program = current.goal.plan(!tabled);
      current.finite = program.isFinite();
      fixpoint = new Fixpoint(program, m.limits);
      current.fixpoint = fixpoint;
    }
    RowTable rows = fixpoint.advance((long) current.credit);
    if (rows != null) {
      search.memory.report.evaluated(fixpoint.profiles());
    }
    return rows;
  }

  private void earn(Entry current, boolean tabled) {
    boolean finite = current.fixpoint == null || current.finite;
    boolean wantsAll =
        search.wantsAll()
            || (finite && search.reported > MANY_ANSWERS)
            || (current.table != search.root && current.table.answers.size() > MANY_ANSWERS && finite);
    double rate = (double) ROWS_PER_THRIFT / search.budgets.thrift();
    double eager = Math.max(EAGER * rate, finite ? Math.sqrt(current.credit) / 2 : 0);
    // Without tables a step is as cheap as a row, but keeping each answer is not.
    current.credit +=
        (m.steps() - stepsPaid) * (!tabled ? rate / EAGER : wantsAll ? eager : rate)
            + (search.reported - answersPaid) * (wantsAll ? eager : 0);
    stepsPaid = m.steps();
    answersPaid = search.reported;
  }
}
