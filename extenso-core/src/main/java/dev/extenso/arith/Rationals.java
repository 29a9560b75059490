package dev.extenso.arith;

import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Ratio;
import dev.extenso.term.Real;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Exact arithmetic on integers and ratios. */
public final class Rationals {
  private Rationals() {}

  private static BigInteger top(Num x) {
    if (x instanceof Real) {
      throw PrologError.type("rational", x);
    }
    return x instanceof Ratio ratio ? ratio.numerator : Operands.integer(x);
  }

  private static BigInteger bottom(Num x) {
    return x instanceof Ratio ratio ? ratio.denominator : BigInteger.ONE;
  }

  private static BigInteger times(BigInteger x, BigInteger y) {
    Operands.reserve((double) x.bitLength() + y.bitLength());
    return Huge.PIECES.multiply(x, y);
  }

  public static Num numerator(Num x) {
    return Num.of(top(x));
  }

  public static Num denominator(Num x) {
    return top(x).signum() == 0 ? Int.of(1) : Num.of(bottom(x));
  }

  static Num add(Num x, Num y) {
    if (!(x instanceof Ratio || y instanceof Ratio)) {
      return Num.of(top(x).add(top(y)));
    }
    return Num.of(
        times(top(x), bottom(y)).add(times(top(y), bottom(x))), times(bottom(x), bottom(y)));
  }

  static Num negate(Num x) {
    return x instanceof Ratio ratio
        ? Num.of(ratio.numerator.negate(), ratio.denominator)
        : Num.of(top(x).negate());
  }

  static Num multiply(Num x, Num y) {
    BigInteger product = times(top(x), top(y));
    return x instanceof Ratio || y instanceof Ratio
        ? Num.of(product, times(bottom(x), bottom(y)))
        : Num.of(product);
  }

  public static Num divide(Num x, Num y) {
    BigInteger numerator = times(top(x), bottom(y));
    if (top(y).signum() == 0) {
      throw Operands.zeroDivisor();
    }
    return Num.of(numerator, times(bottom(x), top(y)));
  }

  /** A ratio to the power of an integer. */
  static Num power(Ratio base, Num exponent) {
    Num size = Elementary.abs(exponent);
    Num top = Elementary.power(Num.of(base.numerator), size);
    Num bottom = Elementary.power(Num.of(base.denominator), size);
    return Operands.signum(exponent) < 0 ? divide(bottom, top) : divide(top, bottom);
  }

  /** The number itself unless it is a ratio. */
  static Num rounded(Num x, RoundingMode mode) {
    if (!(x instanceof Ratio ratio)) {
      return x;
    }
    // Tenths decide every mode, once a last digit says whether anything follows them.
    BigInteger scaled = ratio.numerator.multiply(BigInteger.TEN);
    BigInteger tenths = Huge.PIECES.quotient(scaled, ratio.denominator);
    int more = scaled.subtract(Huge.PIECES.multiply(tenths, ratio.denominator)).signum();
    BigInteger hundredths = tenths.multiply(BigInteger.TEN).add(BigInteger.valueOf(more));
    return Num.of(new BigDecimal(hundredths, 2).setScale(0, mode).toBigInteger());
  }

  /** The exact value of a float. */
  public static Num rational(Num x) {
    if (!(x instanceof Real real)) {
      return x;
    }
    BigDecimal exact = new BigDecimal(Operands.finite(real.value));
    return Num.of(exact.unscaledValue(), BigInteger.TEN.pow(exact.scale()));
  }

  /** The first convergent of a float's continued fraction that rounds to it. */
  public static Num rationalize(Num x) {
    if (!(x instanceof Real)) {
      return x;
    }
    BigInteger[] earlier = {BigInteger.ZERO, BigInteger.ONE};
    BigInteger[] last = {BigInteger.ONE, BigInteger.ZERO};
    for (Num rest = rational(x); ; ) {
      Num whole = rounded(rest, RoundingMode.FLOOR);
      BigInteger[] next = {
        top(whole).multiply(last[0]).add(earlier[0]), top(whole).multiply(last[1]).add(earlier[1])
      };
      Num convergent = Num.of(next[0], next[1]);
      if (convergent.toDouble() == x.toDouble() || whole == rest) {
        return convergent;
      }
      earlier = last;
      last = next;
      rest = divide(Int.of(1), add(rest, negate(whole)));
    }
  }
}
