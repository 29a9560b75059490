package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** A logic variable. Only the machine binds one. */
public class Var extends Term {
  /** The binding, or null while unbound. */
  public @Nullable Term ref;

  /**
   * The machine's clock when this was made, an even number. The lowest bit is set if the binding
   * may be on the trail or the variable is watched, and the sign bit if the variable carries
   * constraints.
   */
  public long stamp;

  public Var(long stamp) {
    this.stamp = stamp;
  }

  /**
   * Asks the stamp, not the class: while no subclass is loaded, every test for a variable is
   * cheaper.
   */
  public final boolean isConstrained() {
    return stamp < 0;
  }

  /** False only if this is in no structure that is {@link Struct#isWatched watched}. */
  public final boolean isWatched() {
    return (stamp & (Long.MIN_VALUE | 1)) != 0;
  }

  /** A number that orders one machine's variables by age and names them in output. */
  public final long id() {
    return (stamp & Long.MAX_VALUE) >>> 1;
  }

  @Override
  public String toString() {
    return ref == null ? "_G" + id() : deref().toString();
  }
}
