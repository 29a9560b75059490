package dev.extenso.constraint;

import dev.extenso.machine.Cell;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Roster;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.List;

/** Something that the current branch has promised and not yet discharged. */
public abstract class Constraint implements Roster.Member {
  /** The constraints that wait on a variable. */
  static final Attribute<Roster<Constraint>> WATCHERS = new Watchers();

  private final Cell<Boolean> dead;

  Constraint(Machine m) {
    dead = new Cell<>(m);
  }

  @Override
  public final boolean isAlive() {
    return dead.get() == null;
  }

  public final void kill(Machine m) {
    dead.set(m, true);
  }

  /** Asks to be woken when a term, if it is an individual variable, is bound or aliased. */
  final void watch(Machine m, Term term) {
    if (term.deref() instanceof Var variable && !(variable instanceof UnknownRelation)) {
      Roster<Constraint> watchers = WATCHERS.get(variable);
      if (watchers == null) {
        watchers = new Roster<>(m);
        AttributedVar.of(m, variable).put(m, WATCHERS, watchers);
      }
      watchers.add(m, this);
    }
  }

  /** Called, after it was killed, because something that it watches has changed. */
  abstract boolean wake(Constraints store);

  private static final class Watchers extends Attribute<Roster<Constraint>> {
    @Override
    protected boolean bound(Machine m, Roster<Constraint> watchers, Term term) {
      Constraints store = Constraints.of(m);
      store.wakeAll(watchers);
      return store.propagate();
    }

    @Override
    protected boolean aliased(Machine m, Roster<Constraint> watchers, Var other) {
      return bound(m, watchers, other);
    }

    /** Which of them a copy needs depends on all its variables, so {@link Projection} chooses. */
    @Override
    protected List<Term> residuals(Var variable, Roster<Constraint> watchers) {
      return List.of();
    }

    @Override
    protected boolean impose(Machine m, Term residual) {
      return Constraints.of(m).post(residual);
    }
  }
}
