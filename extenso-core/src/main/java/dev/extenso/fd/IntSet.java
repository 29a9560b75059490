package dev.extenso.fd;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable set of integers, as intervals with gaps between them. */
public final class IntSet {
  static final IntSet EMPTY = new IntSet(new Endpoint[0]);
  static final IntSet ALL = range(Endpoint.INF, Endpoint.SUP);
  static final IntSet BOOLEAN = range(Endpoint.ZERO, Endpoint.ONE);
  static final IntSet NATURAL = range(Endpoint.ZERO, Endpoint.SUP);

  /** The first and the last member of each interval, ascending. */
  private final Endpoint[] ends;

  /** If the set is empty, {@code sup} and {@code inf}. */
  public final Endpoint min;

  public final Endpoint max;

  /** Computed when first asked for. Threads may race on a shared set's, to the same value. */
  private @Nullable Endpoint size;

  private IntSet(Endpoint[] ends) {
    this.ends = ends;
    this.min = ends.length == 0 ? Endpoint.SUP : ends[0];
    this.max = ends.length == 0 ? Endpoint.INF : ends[ends.length - 1];
  }

  static IntSet range(Endpoint low, Endpoint high) {
    return high.below(low) || low == Endpoint.SUP || high == Endpoint.INF
        ? EMPTY
        : new IntSet(new Endpoint[] {low, high});
  }

  static IntSet of(Endpoint value) {
    return new IntSet(new Endpoint[] {value, value});
  }

  /** Collects intervals, which may overlap and come in any order. */
  static final class Builder {
    private Endpoint[] ends = new Endpoint[8];
    private int size;
    private boolean sorted = true;

    void add(Endpoint low, Endpoint high) {
      if (high.below(low)) {
        return;
      }
      if (size > 0 && low.below(ends[size - 2])) {
        sorted = false;
      } else if (size > 0 && !ends[size - 1].next().below(low)) {
        ends[size - 1] = ends[size - 1].max(high);
        return;
      }
      ends = size == ends.length ? Arrays.copyOf(ends, 2 * size) : ends;
      ends[size++] = low;
      ends[size++] = high;
    }

    void add(IntSet set) {
      for (int i = 0; i < set.intervals(); i++) {
        add(set.low(i), set.high(i));
      }
    }

    IntSet build() {
      if (sorted) {
        return new IntSet(Arrays.copyOf(ends, size));
      }
      Integer[] order = new Integer[size / 2];
      Arrays.setAll(order, i -> 2 * i);
      Arrays.sort(order, (a, b) -> ends[a].compareTo(ends[b]));
      Builder again = new Builder();
      for (int start : order) {
        again.add(ends[start], ends[start + 1]);
      }
      return again.build();
    }
  }

  int intervals() {
    return ends.length / 2;
  }

  Endpoint low(int interval) {
    return ends[2 * interval];
  }

  Endpoint high(int interval) {
    return ends[2 * interval + 1];
  }

  public boolean isEmpty() {
    return ends.length == 0;
  }

  boolean isFinite() {
    return min != Endpoint.INF && max != Endpoint.SUP;
  }

  boolean isAll() {
    return ends.length == 2 && min == Endpoint.INF && max == Endpoint.SUP;
  }

  /** The number of members, or {@code sup}. */
  public Endpoint size() {
    Endpoint known = size;
    if (known == null) {
      known = count();
      size = known;
    }
    return known;
  }

  private Endpoint count() {
    if (min.isWord() && max.isWord()) {
      long count = 0;
      for (int i = 0; i < ends.length; i += 2) {
        count += ends[i + 1].word - ends[i].word + 1;
      }
      return Endpoint.of(count);
    }
    Endpoint count = Endpoint.ZERO;
    for (int i = 0; i < ends.length; i += 2) {
      count = count.plus(ends[i + 1].minus(ends[i]).next());
    }
    return count;
  }

  /** The first interval that does not end below a value. */
  private int from(Endpoint value) {
    int first = 0;
    int last = intervals();
    while (first < last) {
      int middle = (first + last) >>> 1;
      if (high(middle).below(value)) {
        first = middle + 1;
      } else {
        last = middle;
      }
    }
    return first;
  }

  boolean contains(Endpoint value) {
    return !max.below(value) && !value.below(low(from(value)));
  }

  /** The least member above a value, or {@code sup}. */
  Endpoint after(Endpoint value) {
    return value.below(max) ? low(from(value.next())).max(value.next()) : Endpoint.SUP;
  }

  /** The greatest member below a value, or {@code inf}. */
  Endpoint before(Endpoint value) {
    return within(Endpoint.INF, value.previous()).max;
  }

  /** Like the other operations that take members away, this gives the same object if none goes. */
  IntSet without(Endpoint value) {
    if (value.below(min) || max.below(value)) {
      return this;
    }
    int at = 2 * from(value);
    if (value.below(ends[at])) {
      return this;
    }
    boolean first = value.is(ends[at]);
    boolean last = value.is(ends[at + 1]);
    Endpoint[] rest = new Endpoint[ends.length + (first ? -1 : 1) + (last ? -1 : 1)];
    int after = ends.length - at - 2;
    System.arraycopy(ends, 0, rest, 0, at);
    System.arraycopy(ends, at + 2, rest, rest.length - after, after);
    if (!first) {
      rest[at] = ends[at];
      rest[at + 1] = value.previous();
    }
    if (!last) {
      rest[rest.length - after - 2] = value.next();
      rest[rest.length - after - 1] = ends[at + 1];
    }
    return new IntSet(rest);
  }

  IntSet within(Endpoint low, Endpoint high) {
    if (!min.below(low) && !high.below(max)) {
      return this;
    } else if (ends.length == 2 || high.below(low)) {
      return range(min.max(low), max.min(high));
    }
    int first = from(low);
    int last = from(high);
    last += last < intervals() && !high.below(low(last)) ? 1 : 0;
    if (first >= last) {
      return EMPTY;
    }
    Endpoint[] part = new Endpoint[2 * (last - first)];
    System.arraycopy(ends, 2 * first, part, 0, part.length);
    part[0] = part[0].max(low);
    part[part.length - 1] = part[part.length - 1].min(high);
    return new IntSet(part);
  }

  public IntSet intersect(IntSet other) {
    if (other.ends.length <= 2) {
      return within(other.min, other.max);
    }
    Builder common = new Builder();
    for (int i = 0, j = 0; i < intervals() && j < other.intervals(); ) {
      common.add(low(i).max(other.low(j)), high(i).min(other.high(j)));
      if (high(i).below(other.high(j))) {
        i++;
      } else {
        j++;
      }
    }
    IntSet result = common.build();
    return Arrays.equals(result.ends, ends) ? this : result;
  }

  boolean intersects(IntSet other) {
    for (int i = 0, j = 0; i < intervals() && j < other.intervals(); ) {
      if (high(i).below(other.low(j))) {
        i++;
      } else if (other.high(j).below(low(i))) {
        j++;
      } else {
        return true;
      }
    }
    return false;
  }

  IntSet union(IntSet other) {
    Builder both = new Builder();
    for (int i = 0, j = 0; i < intervals() || j < other.intervals(); ) {
      if (j == other.intervals() || (i < intervals() && low(i).below(other.low(j)))) {
        both.add(low(i), high(i++));
      } else {
        both.add(other.low(j), other.high(j++));
      }
    }
    return both.build();
  }

  public IntSet complement() {
    Builder gaps = new Builder();
    Endpoint start = Endpoint.INF;
    for (int i = 0; i < intervals(); i++) {
      if (low(i) != Endpoint.INF) {
        gaps.add(start, low(i).previous());
      }
      start = high(i).next();
    }
    if (start != Endpoint.SUP) {
      gaps.add(start, Endpoint.SUP);
    }
    return gaps.build();
  }

  IntSet shift(Endpoint offset) {
    if (offset.isZero()) {
      return this;
    }
    Endpoint[] moved = new Endpoint[ends.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = ends[i].plus(offset);
    }
    return new IntSet(moved);
  }

  IntSet negate() {
    Endpoint[] mirrored = new Endpoint[ends.length];
    for (int i = 0; i < mirrored.length; i++) {
      mirrored[i] = ends[ends.length - 1 - i].negate();
    }
    return new IntSet(mirrored);
  }

  /** This, or its negation if a sign is negative. */
  IntSet signed(int sign) {
    return sign < 0 ? negate() : this;
  }

  /** Maps the two ends of each interval, by functions that keep their order. */
  IntSet map(UnaryOperator<Endpoint> lower, UnaryOperator<Endpoint> upper) {
    Builder image = new Builder();
    for (int i = 0; i < intervals(); i++) {
      image.add(lower.apply(low(i)), upper.apply(high(i)));
    }
    return image.build();
  }

  /** The greatest absolute value of a member. */
  Endpoint magnitude() {
    return min.abs().max(max.abs());
  }

  long fingerprint() {
    return Arrays.hashCode(ends);
  }
}
