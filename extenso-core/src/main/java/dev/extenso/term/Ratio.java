package dev.extenso.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A rational number that is not an integer, in its lowest terms. {@link Num#of} makes one. */
public final class Ratio extends Num {
  /** A double's bits, and enough more to round it correctly. */
  private static final int PRECISION = 66;

  public final BigInteger numerator;

  /** Greater than 1. */
  public final BigInteger denominator;

  Ratio(BigInteger numerator, BigInteger denominator) {
    this.numerator = numerator;
    this.denominator = denominator;
  }

  @Override
  public double toDouble() {
    int shift = PRECISION + denominator.bitLength() - numerator.bitLength();
    BigInteger[] parts =
        numerator
            .abs()
            .shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(denominator.shiftLeft(Math.max(-shift, 0)));
    // A remainder must not be lost where the quotient lies halfway between two doubles.
    BigInteger quotient = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
    return numerator.signum() * Math.scalb(quotient.doubleValue(), -shift);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ratio that
        && that.numerator.equals(numerator)
        && that.denominator.equals(denominator);
  }

  @Override
  public int hashCode() {
    return numerator.hashCode() * 31 + denominator.hashCode();
  }

  @Override
  public String toString() {
    return Huge.PIECES.text(numerator, 10) + "r" + Huge.PIECES.text(denominator, 10);
  }
}
