package dev.extenso.minimal;

import dev.extenso.constraint.Settling;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.tabling.SideSearch;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Term;
import java.util.List;

/** Asks whether a goal holds once its relations are closed, on a machine of its own. */
final class Recheck extends TabledSearch {
  enum Outcome {
    TRUE,
    UNDEFINED,
    FALSE,
    /** The steps ran out. */
    UNKNOWN
  }

  private Outcome outcome = Outcome.UNKNOWN;

  private Recheck(Machine m, Term goal) {
    super(m, start(goal, template(List.of())), Mode.Kind.COMPLETE);
  }

  static Outcome of(Machine client, Machine fresh, Term goal, long steps) {
    Recheck search = new Recheck(fresh, goal);
    new SideSearch<>(client, search).advance(steps);
    return search.outcome;
  }

  @Override
  protected Settling.Level settling() {
    return Settling.Level.GOALS;
  }

  @Override
  protected Cont answer(TableAnswer answer) {
    outcome = answer.isUndefined() ? Outcome.UNDEFINED : Outcome.TRUE;
    return Cont.STOP;
  }

  @Override
  protected Cont exhausted() {
    outcome = Outcome.FALSE;
    return Cont.STOP;
  }
}
