package dev.extenso.term;

import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells a depth-first walk which structures it may skip, having been through them. With {@link
 * Fold}, it keeps every walk linear in a term's size in memory, however its parts are shared.
 *
 * <p>A table of all structures would slow down the walks of trees, so it records a sample: one
 * structure in each stride. No stride passes without a new record, and what is recorded is not
 * entered more than twice, so a walk takes a bounded number of strides for each structure.
 */
public final class Visits {
  /** A walk passes this many arguments before it needs one of these. */
  public static final int FREE = 2048;

  private static final int LONG_STRIDE = 1024;

  /** For a term that has turned out to share. */
  private static final int SHORT_STRIDE = 32;

  /** Whether each recorded structure has been entered again. */
  private final Map<Struct, Boolean> again = new IdentityHashMap<>(2);

  /** A union-find forest of the recorded pairs. */
  private final Map<Struct, Struct> parents = new IdentityHashMap<>(2);

  private final @Nullable Meter meter;
  private int stride = LONG_STRIDE;

  /** The arguments passed since the last record. */
  private long passed;

  public Visits() {
    this.meter = null;
  }

  /** For a walk that has used what is {@link #FREE}. The meter is charged for that too. */
  public Visits(@Nullable Meter meter) {
    this.meter = meter;
    this.passed = FREE;
  }

  /**
   * Whether to enter a structure. It is refused only after two visits, so a walk can still tell
   * what occurs once from what occurs more often.
   */
  public boolean enters(Struct struct) {
    return !isDue(struct) || record(struct);
  }

  /**
   * Whether to enter a pair, in a walk that ends at the first pair that is not equal. It is refused
   * if pairs entered before make it equal. Those still open cannot mislead: their members are all
   * larger than the smaller of these two.
   */
  public boolean enters(Struct one, Struct other) {
    return !isDue(one) || join(one, other);
  }

  private boolean isDue(Struct struct) {
    passed += struct.functor.arity;
    return passed > stride || struct.noted;
  }

  private void startStride() {
    if (meter != null) {
      meter.charge(passed / 2);
    }
    passed = 0;
  }

  private boolean record(Struct struct) {
    struct.noted = true;
    Boolean twice = again.putIfAbsent(struct, false);
    if (twice == null) {
      startStride();
      return true;
    }
    stride = SHORT_STRIDE;
    if (twice) {
      passed -= struct.functor.arity;
    } else {
      again.put(struct, true);
      startStride();
    }
    return !twice;
  }

  private boolean join(Struct one, Struct other) {
    one.noted = true;
    Struct first = root(one);
    Struct second = root(other);
    if (first == second) {
      stride = SHORT_STRIDE;
      passed -= one.functor.arity;
      return false;
    }
    parents.put(first, second);
    startStride();
    return true;
  }

  private Struct root(Struct member) {
    Struct current = member;
    for (Struct parent = parents.get(current); parent != null; parent = parents.get(current)) {
      Struct grandparent = parents.get(parent);
      if (grandparent == null) {
        return parent;
      }
      parents.put(current, grandparent);
      current = grandparent;
    }
    return current;
  }
}
