package dev.extenso.tabling;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Component;
import dev.extenso.datalog.DatalogProgram;
import dev.extenso.datalog.NotDatalog;
import dev.extenso.joins.Fixpoint;
import dev.extenso.joins.RowTable;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Settings;
import dev.extenso.search.policy.Budgets;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Race} for a goal whose proofs are collected in Prolog's order, as by findall/3. Joins
 * give the same list, duplicates and all, in whichever order of the goals is quickest.
 */
public final class ProofRace {
  /** A goal with larger arguments would cost too much to copy at each call. */
  private static final int LARGEST = 64;

  private final Machine m;
  private final Term goal;
  private final List<Term> variables;
  private final long started;
  private long due;
  private @Nullable Fixpoint fixpoint;
  private @Nullable Wager wager;

  private ProofRace(Machine m, Term goal, List<Term> variables) {
    this.m = m;
    this.goal = goal;
    this.variables = variables;
    this.started = m.steps();
    this.due = started + Budgets.of(m).headStart() - 1;
  }

  /** Null unless a goal that is about to be called looks as if it could gain. */
  public static @Nullable ProofRace of(Machine m, Term goal) {
    Component component = Closure.is(goal) ? CallGraph.component(Closure.of(goal)) : null;
    if (component == null
        || !component.joins()
        || component.reachesRecursion()
        || Terms.size(goal, LARGEST) == LARGEST
        || !m.session.procedures.settings().uses(Settings.Optimization.BOTTOM_UP)) {
      return null;
    }
    Numbering numbering = new Numbering();
    Term pattern = Terms.map(goal, numbering);
    for (Term variable : numbering.leaves()) {
      if (((Var) variable).isConstrained()) {
        return null;
      }
    }
    return new ProofRace(m, pattern, numbering.leaves());
  }

  public boolean isOver() {
    return due == Long.MAX_VALUE;
  }

  /**
   * Gives the evaluation its turn, if one is due. If that was its last, returns what gives each
   * proof's bindings to a continuation, once the machine is back where the goal was called.
   */
  public @Nullable Cont turn(Cont each) {
    if (m.steps() < due) {
      return null;
    }
    due = Long.MAX_VALUE;
    RowTable rows;
    try {
      rows = advance();
    } catch (NotDatalog | PrologError | OutOfMemoryError refusal) {
      fixpoint = null;
      return null;
    }
    if (rows == null) {
      due = m.steps() + Math.max(Budgets.of(m).headStart(), (m.steps() - started) / 16);
      return null;
    }
    JoinedAnswers answers = new JoinedAnswers(rows);
    Struct template = TabledSearch.template(variables);
    return answers.feed(row -> answers.unify(m, row, template) ? each : null);
  }

  private @Nullable RowTable advance() {
    if (fixpoint == null || wager == null) {
      DatalogProgram.Recognised read =
          new DatalogProgram.Recognised(m, goal, TabledSearch.slots(variables.size()));
      if (!read.canKeepOrder()) {
        throw new NotDatalog("only a search can find Prolog's order");
      }
      fixpoint =
          new Fixpoint(read.plan(DatalogProgram.Wanted.PROOFS), m.limits, Budgets.of(m).alone());
      wager = new Wager(Budgets.of(m), started - 1);
    }
    // Joins have no duplicates to save here, so they are likely to win only in a better order.
    long credit = wager.credit(fixpoint, m.steps(), false, false, 0);
    RowTable rows = credit == 0 ? null : fixpoint.advance(credit);
    if (rows != null) {
      TableStore.of(m).report.evaluated(fixpoint.profiles());
    }
    return rows;
  }
}
