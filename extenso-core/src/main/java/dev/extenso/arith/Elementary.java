package dev.extenso.arith;

import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Ratio;
import dev.extenso.term.Real;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** The functions that take every kind of number. Rare cases are out of line, for the JIT. */
public final class Elementary {
  private Elementary() {}

  public static Num add(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      long sum = a.value + b.value;
      if (((a.value ^ sum) & (b.value ^ sum)) >= 0) {
        return new Int(sum);
      }
    } else if (x instanceof Real || y instanceof Real) {
      return Operands.result(Operands.real(x) + Operands.real(y));
    }
    return Rationals.add(x, y);
  }

  public static Num subtract(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      long difference = a.value - b.value;
      if (((a.value ^ b.value) & (a.value ^ difference)) >= 0) {
        return new Int(difference);
      }
    } else if (x instanceof Real || y instanceof Real) {
      return Operands.result(Operands.real(x) - Operands.real(y));
    }
    return x instanceof Ratio || y instanceof Ratio
        ? Rationals.add(x, Rationals.negate(y))
        : Num.of(Operands.integer(x).subtract(Operands.integer(y)));
  }

  public static Num multiply(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      long product = a.value * b.value;
      if (Math.multiplyHigh(a.value, b.value) == product >> 63) {
        return new Int(product);
      }
    } else if (x instanceof Real || y instanceof Real) {
      return Operands.result(Operands.real(x) * Operands.real(y));
    }
    return Rationals.multiply(x, y);
  }

  /**
   * An integer if both are integers and the division is exact; a ratio if either is; else a float.
   */
  public static Num divide(Num x, Num y) {
    if (x instanceof Real || y instanceof Real) {
      return divide(Operands.real(x), Operands.real(y));
    }
    if (x instanceof Int a && y instanceof Int b && b.value > 0) {
      return a.value % b.value == 0
          ? new Int(a.value / b.value)
          : new Real((double) a.value / (double) b.value);
    }
    return x instanceof Ratio || y instanceof Ratio ? Rationals.divide(x, y) : divideIntegers(x, y);
  }

  private static Num divide(double x, double y) {
    if (y == 0 && x != 0 && Double.isFinite(x)) {
      throw Operands.zeroDivisor();
    }
    return Operands.result(x / y);
  }

  private static Num divideIntegers(Num x, Num y) {
    if (Operands.signum(y) == 0) {
      throw Operands.zeroDivisor();
    }
    BigInteger[] parts = Huge.PIECES.divide(Operands.integer(x), Operands.integer(y));
    return parts[1].signum() == 0 ? Num.of(parts[0]) : divide(Operands.real(x), Operands.real(y));
  }

  public static Num negate(Num x) {
    if (x instanceof Int a && a.value != Long.MIN_VALUE) {
      return new Int(-a.value);
    }
    return x instanceof Real a ? new Real(-a.value) : Rationals.negate(x);
  }

  public static Num identity(Num x) {
    return x;
  }

  public static Num abs(Num x) {
    if (x instanceof Int a && a.value != Long.MIN_VALUE) {
      return new Int(Math.abs(a.value));
    }
    return x instanceof Real a
        ? new Real(Math.abs(a.value))
        : Operands.signum(x) < 0 ? Rationals.negate(x) : x;
  }

  public static Num sign(Num x) {
    return x instanceof Real a ? new Real(Math.signum(a.value) + 0.0) : Int.of(Operands.signum(x));
  }

  public static Num min(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return a.value <= b.value ? x : y;
    }
    return extreme(x, y, -1);
  }

  public static Num max(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return a.value >= b.value ? x : y;
    }
    return extreme(x, y, 1);
  }

  /** NaN loses to every number; of an integer and an equal float, the float wins. */
  private static Num extreme(Num x, Num y, int direction) {
    if (Arithmetic.isNan(x) || Arithmetic.isNan(y)) {
      return Arithmetic.isNan(x) ? y : x;
    }
    int order =
        x instanceof Real a && y instanceof Real b
            ? Double.compare(a.value, b.value)
            : Arithmetic.compare(x, y);
    if (order == 0) {
      return x instanceof Real ? x : y;
    }
    return order * direction > 0 ? x : y;
  }

  public static Num cmp(Num x, Num y) {
    return Int.of(Integer.signum(Arithmetic.compare(x, y)));
  }

  public static Num copysign(Num x, Num y) {
    return Math.copySign(1.0, y.toDouble()) < 0 ? negate(abs(x)) : abs(x);
  }

  public static Num power(Num x, Num y) {
    if (Operands.signum(y) == 0 && !Arithmetic.isNan(y)) {
      return Int.of(1);
    }
    if (x instanceof Int a && (a.value == 1 || (a.value == 0 && Operands.signum(y) > 0))) {
      return x;
    }
    if (Operands.signum(x) == 0 && !Arithmetic.isNan(x) && Operands.signum(y) < 0) {
      throw Operands.zeroDivisor();
    }
    if (x instanceof Real || y instanceof Real || y instanceof Ratio) {
      return Operands.result(Math.pow(Operands.real(x), Operands.real(y)));
    }
    return x instanceof Ratio ratio
        ? Rationals.power(ratio, y)
        : power(Operands.integer(x), Operands.integer(y));
  }

  private static Num power(BigInteger base, BigInteger exponent) {
    if (base.abs().bitLength() <= 1) {
      return Num.of(exponent.testBit(0) ? base : base.abs());
    }
    if (exponent.signum() < 0) {
      return Operands.result(Math.pow(base.doubleValue(), exponent.doubleValue()));
    }
    Operands.reserve(Reals.naturalLog(base.abs()) / Math.log(2) * exponent.doubleValue());
    return Num.of(Huge.PIECES.power(base, exponent.intValueExact()));
  }

  public static Num toFloat(Num x) {
    return x instanceof Real ? x : new Real(Operands.real(x));
  }

  /** The nearest integer; halves go away from zero. */
  public static Num round(Num x) {
    if (!(x instanceof Real a)) {
      return Rationals.rounded(x, RoundingMode.HALF_UP);
    }
    double magnitude = Math.abs(a.value);
    double whole = Math.floor(magnitude);
    return whole(Math.copySign(magnitude - whole >= 0.5 ? whole + 1 : whole, a.value));
  }

  public static Num truncate(Num x) {
    return x instanceof Real a
        ? whole(towardZero(a.value))
        : Rationals.rounded(x, RoundingMode.DOWN);
  }

  public static Num floor(Num x) {
    return x instanceof Real a
        ? whole(Math.floor(a.value))
        : Rationals.rounded(x, RoundingMode.FLOOR);
  }

  public static Num ceiling(Num x) {
    return x instanceof Real a
        ? whole(Math.ceil(a.value))
        : Rationals.rounded(x, RoundingMode.CEILING);
  }

  public static Num integerPart(Num x) {
    return x instanceof Real a ? new Real(towardZero(a.value)) : truncate(x);
  }

  public static Num fractionalPart(Num x) {
    return x instanceof Real a ? Operands.result(a.value % 1.0) : subtract(x, truncate(x));
  }

  private static double towardZero(double value) {
    return value < 0 ? Math.ceil(value) : Math.floor(value);
  }

  private static Num whole(double value) {
    if (Math.abs(value) < 0x1p63) {
      return new Int((long) value);
    } else if (!Double.isFinite(value)) {
      throw Operands.undefined();
    }
    return Num.of(new BigDecimal(value).toBigInteger());
  }
}
