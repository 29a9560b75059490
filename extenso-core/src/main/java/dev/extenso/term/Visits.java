package dev.extenso.term;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells a depth-first walk which structures it may skip, having been through them. With {@link
 * Fold}, it keeps every walk linear in a term's size in memory, however its parts are shared.
 *
 * <p>A table of all structures would slow down the walks of trees, so a walk only counts arguments,
 * and samples the structure at the end of each stride. The next stride starts only when a sample
 * adds to the record, which each structure can do at most twice. Till then samples are skipped.
 */
public final class Visits {
  /** A walk passes this many arguments before it needs one of these. */
  public static final int FREE = 1024;

  /** The stride once the term has turned out to share. */
  private static final int SHORT_STRIDE = 32;

  /** Whether each recorded structure has been entered again. */
  private final IdentityHashMap<Struct, Boolean> again = new IdentityHashMap<>(2);

  /** A union-find forest of the recorded pairs. */
  private final IdentityHashMap<Struct, Struct> parents = new IdentityHashMap<>(2);

  private final @Nullable Meter meter;
  private int stride = FREE;
  private int left = FREE;
  private int strides;

  public Visits() {
    this(null);
  }

  /** The meter is charged for each stride. */
  public Visits(@Nullable Meter meter) {
    this.meter = meter;
  }

  /**
   * Whether to enter a structure. It is refused only after two visits, so a walk can still tell
   * what occurs once from what occurs more often.
   */
  public boolean enters(Struct struct) {
    return (left -= struct.functor.arity) >= 0 || (left = sample(struct)) > 0;
  }

  /**
   * Whether to enter a pair, in a walk that ends at the first pair that is not equal. It is refused
   * if pairs entered before make it equal. Those still open cannot mislead: their members are all
   * larger than the smaller of these two.
   */
  public boolean enters(Struct one, Struct other) {
    return (left -= one.functor.arity) >= 0 || (left = sample(one, other)) > 0;
  }

  /** For a walk that counts for itself: the length of the next stride, or 0 to skip this. */
  public int sample(Struct struct) {
    Boolean twice = again.putIfAbsent(struct, false);
    if (twice != null) {
      stride = SHORT_STRIDE;
      again.put(struct, true);
    }
    return twice != null && twice ? 0 : nextStride();
  }

  /** The same for a pair. */
  public int sample(Struct one, Struct other) {
    Struct first = root(one);
    Struct second = root(other);
    if (first == second) {
      stride = SHORT_STRIDE;
      return 0;
    }
    parents.put(first, second);
    return nextStride();
  }

  private int nextStride() {
    if ((++strides & 63) == 0) {
      Oversight.check();
    }
    if (meter != null) {
      meter.charge(stride / 2);
    }
    return stride;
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
