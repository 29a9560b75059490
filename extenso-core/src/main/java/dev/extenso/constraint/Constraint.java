package dev.extenso.constraint;

import dev.extenso.machine.Cell;
import dev.extenso.machine.Machine;

/** Something that the current branch has promised and not yet discharged. */
public abstract class Constraint {
  private final Cell<Boolean> dead = new Cell<>();

  protected Constraint() {}

  public final boolean isAlive() {
    return dead.get() == null;
  }

  public final void kill(Machine m) {
    dead.set(m, true);
  }

  /** Called, after it was killed, because something that it watches has changed. */
  abstract boolean wake(Constraints store);
}
