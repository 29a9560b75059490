package dev.extenso.arith;

import dev.extenso.term.Big;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Ratio;
import dev.extenso.term.Real;
import java.math.BigInteger;

/** Checks on the operands and results of evaluable functions. */
public final class Operands {
  /** The size of the largest integer, about 20 million digits: one product takes seconds. */
  static final long MOST_BITS = 1L << 26;

  private Operands() {}

  /** The value of an integer; a type error for a float. */
  public static BigInteger integer(Num x) {
    if (x instanceof Int small) {
      return BigInteger.valueOf(small.value);
    } else if (x instanceof Big big) {
      return big.value;
    }
    throw PrologError.type("integer", x);
  }

  /** A number as a double; an overflow error for an integer that is too large. */
  public static double real(Num x) {
    return x instanceof Real real ? real.value : finite(x.toDouble());
  }

  /** Raises the evaluation error that an infinite or undefined result stands for. */
  public static double finite(double value) {
    if (Math.abs(value) <= Double.MAX_VALUE) {
      return value;
    }
    throw Double.isNaN(value) ? undefined() : PrologError.evaluation("float_overflow");
  }

  static Real result(double value) {
    return new Real(finite(value));
  }

  static int signum(Num x) {
    if (x instanceof Ratio ratio) {
      return ratio.numerator.signum();
    }
    return x instanceof Big big ? big.value.signum() : (int) Math.signum(x.toDouble());
  }

  static BigInteger natural(Num x) {
    BigInteger value = integer(x);
    if (value.signum() < 0) {
      throw PrologError.domain("not_less_than_zero", x);
    }
    return value;
  }

  static BigInteger positive(Num x) {
    BigInteger value = integer(x);
    if (value.signum() <= 0) {
      throw PrologError.domain("not_less_than_one", x);
    }
    return value;
  }

  /** Refuses a result of this many bits before any work is spent on it. */
  static void reserve(double bits) {
    if (bits > MOST_BITS) {
      throw PrologError.resource("integer_size");
    }
  }

  static PrologError undefined() {
    return PrologError.evaluation("undefined");
  }

  static PrologError zeroDivisor() {
    return PrologError.evaluation("zero_divisor");
  }
}
