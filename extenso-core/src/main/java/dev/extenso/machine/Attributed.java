package dev.extenso.machine;

import dev.extenso.term.Var;

/**
 * A variable that carries constraints. Its stamp is negative, so binding it takes the slow path.
 */
public abstract class Attributed extends Var {
  protected Attributed(Var plain) {
    super((plain.stamp & ~1L) | Long.MIN_VALUE);
  }

  /** Called as soon as this is bound, possibly in the middle of a unification. False rejects it. */
  protected abstract boolean bound(Machine m);
}
