package dev.extenso.fd;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of integers, as intervals with gaps between them. A compact set, whose members
 * are words less than 64 apart, is a bit mask too, and makes its intervals only if they are asked
 * for.
 */
public final class IntSet {
  static final IntSet EMPTY = ofEnds(new Endpoint[0]);
  static final IntSet ALL = range(Endpoint.INF, Endpoint.SUP);
  static final IntSet BOOLEAN = ofEnds(new Endpoint[] {Endpoint.ZERO, Endpoint.ONE});
  static final IntSet NATURAL = range(Endpoint.ZERO, Endpoint.SUP);

  /** The first and the last member of each interval, ascending. */
  private Endpoint @Nullable [] knownEnds;

  /** Bit {@code i} is set if {@code min + i} is a member. Zero unless the set is compact. */
  private final long bits;

  /** If the set is empty, {@code sup} and {@code inf}. */
  public final Endpoint min;

  public final Endpoint max;

  private IntSet(Endpoint @Nullable [] ends, long bits, Endpoint min, Endpoint max) {
    this.knownEnds = ends;
    this.bits = bits;
    this.min = min;
    this.max = max;
  }

  static IntSet ofEnds(Endpoint[] ends) {
    Endpoint min = ends.length == 0 ? Endpoint.SUP : ends[0];
    Endpoint max = ends.length == 0 ? Endpoint.INF : ends[ends.length - 1];
    long bits = 0;
    for (int i = 0; i < ends.length && fitsMask(min, max); i += 2) {
      bits |= run(ends[i].word - min.word, ends[i + 1].word - min.word);
    }
    return new IntSet(ends, bits, min, max);
  }

  /** The set that has {@code base + i} for each bit {@code i}. */
  static IntSet ofMask(long base, long mask) {
    int first = Long.numberOfTrailingZeros(mask);
    int last = Long.SIZE - 1 - Long.numberOfLeadingZeros(mask);
    return mask == 0
        ? EMPTY
        : new IntSet(null, mask >>> first, Endpoint.of(base + first), Endpoint.of(base + last));
  }

  static boolean fitsMask(Endpoint low, Endpoint high) {
    return low.isWord() && high.isWord() && high.word - low.word < Long.SIZE;
  }

  /** The bits from one position to another, both from 0 to 63. */
  private static long run(long first, long last) {
    return (-1L << first) & (-1L >>> (Long.SIZE - 1 - last));
  }

  /** Of a compact set: the members from a word on, as a mask. */
  long mask(long base) {
    long distance = min.word - base;
    return Math.abs(distance) >= Long.SIZE
        ? 0
        : distance >= 0 ? bits << distance : bits >>> -distance;
  }

  private IntSet keeping(long mask) {
    return (bits & mask) == bits ? this : ofMask(min.word, bits & mask);
  }

  private Endpoint[] ends() {
    Endpoint[] ends = knownEnds;
    if (ends == null) {
      long firsts = bits & ~(bits << 1);
      long lasts = bits & ~(bits >>> 1);
      ends = new Endpoint[2 * Long.bitCount(firsts)];
      for (int i = 0; i < ends.length; i += 2, firsts &= firsts - 1, lasts &= lasts - 1) {
        ends[i] = Endpoint.of(min.word + Long.numberOfTrailingZeros(firsts));
        ends[i + 1] = Endpoint.of(min.word + Long.numberOfTrailingZeros(lasts));
      }
      knownEnds = ends;
    }
    return ends;
  }

  static IntSet range(Endpoint low, Endpoint high) {
    return high.below(low) || low == Endpoint.SUP || high == Endpoint.INF
        ? EMPTY
        : ofEnds(new Endpoint[] {low, high});
  }

  static IntSet of(Endpoint value) {
    return value.isWord() ? new IntSet(null, 1, value, value) : range(value, value);
  }

  int intervals() {
    return ends().length / 2;
  }

  Endpoint low(int interval) {
    return ends()[2 * interval];
  }

  Endpoint high(int interval) {
    return ends()[2 * interval + 1];
  }

  public boolean isEmpty() {
    return min == Endpoint.SUP;
  }

  boolean isFinite() {
    return min != Endpoint.INF && max != Endpoint.SUP;
  }

  boolean isAll() {
    return min == Endpoint.INF && max == Endpoint.SUP && intervals() == 1;
  }

  /** The number of members, or {@code sup}. */
  public Endpoint size() {
    if (bits != 0) {
      return Endpoint.of(Long.bitCount(bits));
    }
    Endpoint[] ends = ends();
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
    if (bits != 0) {
      return value.word >= min.word
          && value.word <= max.word
          && (bits >>> (value.word - min.word) & 1) != 0;
    }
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
    if (bits != 0) {
      return value.word < min.word || value.word > max.word
          ? this
          : keeping(~(1L << (value.word - min.word)));
    } else if (value.below(min) || max.below(value)) {
      return this;
    }
    Endpoint[] ends = ends();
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
    return ofEnds(rest);
  }

  IntSet within(Endpoint low, Endpoint high) {
    if (!min.below(low) && !high.below(max)) {
      return this;
    } else if (high.below(low) || high.below(min) || max.below(low)) {
      return EMPTY;
    } else if (bits != 0) {
      return keeping(
          run(Math.max(low.word, min.word) - min.word, Math.min(high.word, max.word) - min.word));
    } else if (intervals() == 1) {
      return range(min.max(low), max.min(high));
    }
    int first = from(low);
    int last = from(high);
    last += last < intervals() && !high.below(low(last)) ? 1 : 0;
    if (first >= last) {
      return EMPTY;
    }
    Endpoint[] part = new Endpoint[2 * (last - first)];
    System.arraycopy(ends(), 2 * first, part, 0, part.length);
    part[0] = part[0].max(low);
    part[part.length - 1] = part[part.length - 1].min(high);
    return ofEnds(part);
  }

  public IntSet intersect(IntSet other) {
    if (bits != 0 && other.bits != 0) {
      return keeping(other.mask(min.word));
    } else if (other.intervals() <= 1) {
      return within(other.min, other.max);
    }
    IntSetBuilder common = new IntSetBuilder();
    for (int i = 0, j = 0; i < intervals() && j < other.intervals(); ) {
      common.add(low(i).max(other.low(j)), high(i).min(other.high(j)));
      if (high(i).below(other.high(j))) {
        i++;
      } else {
        j++;
      }
    }
    IntSet result = common.build();
    return Arrays.equals(result.ends(), ends()) ? this : result;
  }

  boolean intersects(IntSet other) {
    if (bits != 0 && other.bits != 0) {
      return (bits & other.mask(min.word)) != 0;
    }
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
    IntSetBuilder both = new IntSetBuilder();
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
    IntSetBuilder gaps = new IntSetBuilder();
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
    Endpoint least = min.plus(offset);
    Endpoint most = max.plus(offset);
    if (bits != 0 && fitsMask(least, most)) {
      return new IntSet(null, bits, least, most);
    }
    Endpoint[] ends = ends();
    Endpoint[] moved = new Endpoint[ends.length];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = ends[i].plus(offset);
    }
    return ofEnds(moved);
  }

  IntSet negate() {
    if (bits != 0) {
      return ofMask(-min.word - (Long.SIZE - 1), Long.reverse(bits));
    }
    Endpoint[] ends = ends();
    Endpoint[] mirrored = new Endpoint[ends.length];
    for (int i = 0; i < mirrored.length; i++) {
      mirrored[i] = ends[ends.length - 1 - i].negate();
    }
    return ofEnds(mirrored);
  }

  /** This, or its negation if a sign is negative. */
  IntSet signed(int sign) {
    return sign < 0 ? negate() : this;
  }

  /** Maps the two ends of each interval, by functions that keep their order. */
  IntSet map(UnaryOperator<Endpoint> lower, UnaryOperator<Endpoint> upper) {
    IntSetBuilder image = new IntSetBuilder();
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
    return Arrays.hashCode(ends());
  }
}
