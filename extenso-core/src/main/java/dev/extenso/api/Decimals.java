package dev.extenso.api;

import dev.extenso.syntax.Numbers;
import dev.extenso.term.Big;
import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Ratio;
import dev.extenso.term.Real;
import dev.extenso.term.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Converts between decimals and numbers, so that no two decimals become one number. */
final class Decimals {
  /** No two decimals of this many digits are the same normal double. */
  private static final int SAFE_DIGITS = 15;

  /** The greatest power of ten, up or down. It is near the size of the largest integer. */
  private static final int MOST_PLACES = 20_000_000;

  private Decimals() {}

  /** An integer, or the float that is written as this decimal, or else the exact rational. */
  static Num number(BigDecimal value) {
    if (value.signum() == 0) {
      return value.scale() <= 0 ? Int.of(0) : new Real(0.0);
    } else if (Math.abs((long) value.scale()) > MOST_PLACES) {
      throw new IllegalArgumentException(
          "a decimal's exponent must be within "
              + MOST_PLACES
              + ", but this one's is "
              + -(long) value.scale());
    } else if (value.scale() <= 0) {
      return Num.of(Huge.PIECES.multiply(value.unscaledValue(), ten(-value.scale())));
    }
    double nearest = value.doubleValue();
    boolean same =
        Double.isFinite(nearest)
            && ((value.precision() <= SAFE_DIGITS && Math.abs(nearest) >= Double.MIN_NORMAL)
                || written(nearest).compareTo(value) == 0);
    return same ? new Real(nearest) : Num.of(value.unscaledValue(), ten(value.scale()));
  }

  /** A number as it is written; null unless it is one that has a finite decimal. */
  static @Nullable BigDecimal decimal(Term term) {
    if (term instanceof Int small) {
      return BigDecimal.valueOf(small.value);
    } else if (term instanceof Big big) {
      return new BigDecimal(big.value);
    } else if (term instanceof Ratio ratio) {
      try {
        return new BigDecimal(ratio.numerator).divide(new BigDecimal(ratio.denominator));
      } catch (ArithmeticException endless) {
        return null;
      }
    }
    return term instanceof Real real && Double.isFinite(real.value) ? written(real.value) : null;
  }

  private static BigDecimal written(double value) {
    return new BigDecimal(Numbers.format(value));
  }

  private static BigInteger ten(int exponent) {
    return Huge.PIECES.power(BigInteger.TEN, exponent);
  }
}
