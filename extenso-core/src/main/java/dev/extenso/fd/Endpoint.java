package dev.extenso.fd;

import dev.extenso.arith.Integers;
import dev.extenso.term.Atom;
import dev.extenso.term.Big;
import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An integer of any size, or one of the two infinities. */
public final class Endpoint implements Comparable<Endpoint> {
  /** Words are nearer to zero than this, so the sum of two cannot overflow. */
  private static final long WORD_LIMIT = 1L << 62;

  /** The most bits of a product or a power, as for {@code is/2}. */
  private static final long MOST_BITS = 1L << 26;

  private static final int CACHED = 1024;
  private static final Endpoint[] SMALL = new Endpoint[2 * CACHED];

  static {
    for (int i = 0; i < SMALL.length; i++) {
      SMALL[i] = new Endpoint(i - CACHED, null);
    }
  }

  static final Endpoint INF = new Endpoint(-Long.MAX_VALUE, null);
  static final Endpoint SUP = new Endpoint(Long.MAX_VALUE, null);
  static final Endpoint ZERO = of(0);
  static final Endpoint ONE = of(1);
  static final Endpoint MINUS_ONE = of(-1);
  static final Endpoint TWO = of(2);

  /** The value, or for any other than a word a mark that orders it among the words. */
  final long word;

  private final @Nullable BigInteger big;

  private Endpoint(long word, @Nullable BigInteger big) {
    this.word = word;
    this.big = big;
  }

  static Endpoint of(long value) {
    if (value >= -CACHED && value < CACHED) {
      return SMALL[(int) value + CACHED];
    }
    return value > -WORD_LIMIT && value < WORD_LIMIT
        ? new Endpoint(value, null)
        : of(BigInteger.valueOf(value));
  }

  static Endpoint of(BigInteger value) {
    boolean fits = value.bitLength() < Long.SIZE - 1 && value.longValue() != -WORD_LIMIT;
    return fits ? of(value.longValue()) : new Endpoint(value.signum() * WORD_LIMIT, value);
  }

  /** Null unless the dereferenced term is an integer. */
  static @Nullable Endpoint ifInteger(Term term) {
    return term instanceof Int small
        ? of(small.value)
        : term instanceof Big large ? of(large.value) : null;
  }

  /** Raises the standard error unless the dereferenced term is an integer. */
  static Endpoint integer(Term term) {
    Endpoint value = ifInteger(term);
    if (value == null) {
      throw term instanceof Var ? PrologError.instantiation() : PrologError.type("integer", term);
    }
    return value;
  }

  /** The integer, or {@code inf} or {@code sup}. */
  public Term term() {
    return isFinite() ? number() : Atom.of(word < 0 ? "inf" : "sup");
  }

  Num number() {
    return big == null ? Int.of(word) : Num.of(big);
  }

  boolean isWord() {
    return word > -WORD_LIMIT && word < WORD_LIMIT;
  }

  boolean isFinite() {
    return this != INF && this != SUP;
  }

  boolean isZero() {
    return word == 0;
  }

  boolean isUnit() {
    return word == 1 || word == -1;
  }

  boolean isEven() {
    return big == null ? (word & 1) == 0 : !big.testBit(0);
  }

  int signum() {
    return Long.signum(word);
  }

  /** How many bits the magnitude of a finite value has, give or take one. */
  int bits() {
    return big == null ? Long.SIZE - Long.numberOfLeadingZeros(Math.abs(word)) : big.bitLength();
  }

  BigInteger toBig() {
    return big == null ? BigInteger.valueOf(word) : big;
  }

  @Override
  public int compareTo(Endpoint other) {
    return word != other.word || big == null
        ? Long.compare(word, other.word)
        : big.compareTo(other.toBig());
  }

  boolean below(Endpoint other) {
    return word < other.word || (word == other.word && big != null && compareTo(other) < 0);
  }

  boolean above(Endpoint other) {
    return other.below(this);
  }

  boolean is(Endpoint other) {
    return word == other.word && (big == null || big.equals(other.big));
  }

  Endpoint min(Endpoint other) {
    return other.below(this) ? other : this;
  }

  Endpoint max(Endpoint other) {
    return below(other) ? other : this;
  }

  Endpoint negate() {
    return isWord() ? of(-word) : big != null ? of(big.negate()) : this == INF ? SUP : INF;
  }

  Endpoint abs() {
    return word < 0 ? negate() : this;
  }

  /** The two must not be opposite infinities. */
  Endpoint plus(Endpoint other) {
    return isWord() && other.isWord() ? of(word + other.word) : longSum(other);
  }

  private Endpoint longSum(Endpoint other) {
    return !isFinite() ? this : !other.isFinite() ? other : of(toBig().add(other.toBig()));
  }

  Endpoint minus(Endpoint other) {
    return isWord() && other.isWord() ? of(word - other.word) : longSum(other.negate());
  }

  Endpoint next() {
    return plus(ONE);
  }

  Endpoint previous() {
    return minus(ONE);
  }

  /** Zero times an infinity is zero, as the bounds of a product need. */
  Endpoint times(Endpoint other) {
    return (Math.abs(word) | Math.abs(other.word)) < 1L << 31
        ? of(word * other.word)
        : longProduct(other);
  }

  private Endpoint longProduct(Endpoint other) {
    int sign = signum() * other.signum();
    if (sign == 0 || !isFinite() || !other.isFinite()) {
      return sign == 0 ? ZERO : sign < 0 ? INF : SUP;
    }
    long bits = (long) bits() + other.bits();
    reserve((double) bits);
    return bits < Long.SIZE
        ? of(word * other.word)
        : of(Huge.PIECES.multiply(toBig(), other.toBig()));
  }

  private static void reserve(double bits) {
    if (bits > MOST_BITS) {
      throw PrologError.resource("integer_size");
    }
  }

  /** The quotient rounded down. The divisor is not zero; if it is infinite, this is the limit. */
  Endpoint floorDiv(Endpoint divisor) {
    if (isWord() && divisor.isWord()) {
      return divisor.word == 1 ? this : of(Math.floorDiv(word, divisor.word));
    }
    boolean negative = signum() * divisor.signum() < 0;
    if (!isFinite()) {
      return negative ? INF : SUP;
    } else if (!divisor.isFinite()) {
      return negative ? MINUS_ONE : ZERO;
    }
    BigInteger[] parts = Huge.PIECES.divide(toBig(), divisor.toBig());
    return of(negative && parts[1].signum() != 0 ? parts[0].subtract(BigInteger.ONE) : parts[0]);
  }

  Endpoint ceilDiv(Endpoint divisor) {
    return negate().floorDiv(divisor).negate();
  }

  /** The quotient rounded toward zero. */
  Endpoint truncDiv(Endpoint divisor) {
    return signum() * divisor.signum() < 0 ? ceilDiv(divisor) : floorDiv(divisor);
  }

  /** The remainder with the sign of the divisor. Both are finite. */
  Endpoint mod(Endpoint divisor) {
    if (isWord() && divisor.isWord()) {
      return of(Math.floorMod(word, divisor.word));
    }
    Endpoint rest = of(Huge.PIECES.remainder(toBig(), divisor.toBig()));
    return rest.signum() * divisor.signum() < 0 ? rest.plus(divisor) : rest;
  }

  Endpoint gcd(Endpoint other) {
    return isUnit() || other.isUnit() ? ONE : integer(Integers.gcd(number(), other.number()));
  }

  /** To a power that is not negative. Both are finite. */
  Endpoint power(Endpoint exponent) {
    if (exponent.isZero() || isUnit() || isZero()) {
      return exponent.isZero() || (isUnit() && exponent.isEven()) ? ONE : this;
    }
    reserve((bits() - 1.0) * exponent.word);
    if (!isWord() || bits() * exponent.word >= Long.SIZE) {
      return of(Huge.PIECES.power(toBig(), (int) exponent.word));
    }
    long product = word;
    for (int i = 1; i < exponent.word; i++) {
      product *= word;
    }
    return of(product);
  }

  /** The root of a positive degree, rounded down. This is not negative. */
  Endpoint root(Endpoint degree) {
    if (!isFinite() || word <= 1 || degree.word >= bits()) {
      return isFinite() ? min(ONE) : this;
    }
    // Newton's method descends to the root from any start above it.
    Endpoint lower = degree.previous();
    Endpoint guess =
        bits() < Long.SIZE - 8
            ? of((long) Math.pow((double) word, 1.0 / degree.word) + 1)
            : of(BigInteger.ONE.shiftLeft((int) (bits() / degree.word) + 1));
    while (true) {
      Endpoint better = guess.times(lower).plus(floorDiv(guess.power(lower))).floorDiv(degree);
      if (!better.below(guess)) {
        return guess;
      }
      guess = better;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Endpoint that && is(that);
  }

  @Override
  public int hashCode() {
    return big == null ? Long.hashCode(word) : big.hashCode();
  }

  @Override
  public String toString() {
    return term().toString();
  }
}
