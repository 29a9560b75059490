package dev.extenso.constraint;

import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Roster;
import dev.extenso.term.Atom;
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

  private Suspension(Machine m, Term variables, Term goal, Term forced) {
    super(m);
    this.variables = variables;
    this.goal = goal;
    this.forced = forced;
  }

  public static void post(Constraints store, Term variables, Term goal, Term forced) {
    store.postponing |= forced != Atom.TRUE;
    // A negation is pure, so only a side effect can tell when it runs.
    if (forced == Atom.TRUE
        || (store.m.mode.waking == Mode.Waking.NEVER && store.m.supervisor.get() == null)) {
      store.m.expectWaking();
    }
    List<Term> awaited = Literals.items(variables);
    for (Term variable : awaited) {
      if (!(variable instanceof Var)) {
        store.m.schedule(goal);
        return;
      }
    }
    Suspension suspension = new Suspension(store.m, variables, goal, forced);
    store.record(suspension);
    for (Term variable : awaited) {
      suspension.watch(store.m, variable);
    }
  }

  /** The goals that wait on a variable. */
  public static List<Term> waitingOn(Term variable) {
    List<Term> goals = new ArrayList<>();
    Roster<Constraint> watchers = WATCHERS.get(variable);
    for (Constraint constraint : watchers == null ? List.<Constraint>of() : watchers.living()) {
      if (constraint instanceof Suspension suspension) {
        goals.add(suspension.goal);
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
