package dev.extenso.term;

import java.math.BigInteger;

/** A number. */
public abstract sealed class Num extends Atomic permits Int, Big, Ratio, Real {
  Num() {}

  /** The nearest double; infinite if an integer is too large. */
  public abstract double toDouble();

  /** An integer in its one representation: {@link Int} if it fits, else {@link Big}. */
  public static Num of(BigInteger value) {
    return value.bitLength() < Long.SIZE ? Int.of(value.longValue()) : new Big(Huge.checked(value));
  }

  /** A quotient in its one representation. The denominator must not be 0. */
  public static Num of(BigInteger numerator, BigInteger denominator) {
    BigInteger common = Huge.PIECES.gcd(numerator, denominator);
    common = denominator.signum() < 0 ? common.negate() : common;
    BigInteger top = Huge.PIECES.quotient(numerator, common);
    return common.equals(denominator)
        ? of(top)
        : new Ratio(top, Huge.PIECES.quotient(denominator, common));
  }
}
