package dev.extenso.constraint;

import dev.extenso.machine.Chain;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;

/** A goal that waits for a binding: a frozen goal, or a negation that cannot be decided yet. */
public final class Suspension extends Constraint {
  /** The goal runs when any one of these is bound. */
  final Term variables;

  public final Term goal;

  /** Runs instead if the proof ends first; {@code true} leaves the goal in the answer. */
  final Term forced;

  private Suspension(Term variables, Term goal, Term forced) {
    this.variables = variables;
    this.goal = goal;
    this.forced = forced;
  }

  public static void post(Constraints store, Term variables, Term goal, Term forced) {
    List<Term> awaited = Literals.items(variables);
    for (Term variable : awaited) {
      if (!(variable instanceof Var)) {
        store.m.schedule(goal);
        return;
      }
    }
    Suspension suspension = new Suspension(variables, goal, forced);
    store.record(suspension);
    for (Term variable : awaited) {
      Watched.watch(store, variable, suspension);
    }
  }

  /** The goals that wait on a variable. */
  public static List<Term> waitingOn(Term variable) {
    List<Term> goals = new ArrayList<>();
    if (variable instanceof Watched watched) {
      for (Constraint constraint : Chain.list(watched.watchers.get())) {
        if (constraint instanceof Suspension suspension && constraint.isAlive()) {
          goals.add(suspension.goal);
        }
      }
    }
    return goals;
  }

  @Override
  boolean wake(Constraints store) {
    store.m.schedule(goal);
    return true;
  }

  Struct term() {
    return Struct.of(Literals.WHEN, variables, goal, forced);
  }
}
