package dev.extenso.search;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Revision;
import org.jspecify.annotations.Nullable;

/**
 * A pure goal that is tried in Prolog's order for a few steps, and can then start again as a
 * complete search. It is also the continuation of that goal.
 */
public abstract class Speculation extends Cont implements Machine.Supervisor {
  protected final @Nullable Search enclosing;

  protected Speculation(Machine m) {
    this.enclosing = Search.enclosing(m);
  }

  /** False once it has had a side effect. */
  public abstract boolean mayStartAgain();

  /** Backtracks to where the speculation began, and returns the complete search. */
  public abstract Cont startAgain(Machine m);

  @Override
  public final void read(Revision source) {
    if (enclosing != null) {
      enclosing.read(source);
    }
  }
}
