package dev.extenso.arith;

import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import java.math.BigInteger;

/** The functions that take integers only. */
public final class Integers {
  private Integers() {}

  /** Division that rounds toward zero. */
  public static Num quotient(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b && b.value > 0) {
      return new Int(a.value / b.value);
    }
    return Num.of(Huge.PIECES.quotient(Operands.integer(x), divisor(y)));
  }

  public static Num rem(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b && b.value != 0) {
      return new Int(a.value % b.value);
    }
    return Num.of(Huge.PIECES.remainder(Operands.integer(x), divisor(y)));
  }

  /** Division that rounds down. */
  public static Num div(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b && b.value > 0) {
      return new Int(Math.floorDiv(a.value, b.value));
    }
    return quotient(Elementary.subtract(x, mod(x, y)), y);
  }

  public static Num mod(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b && b.value != 0) {
      return new Int(Math.floorMod(a.value, b.value));
    }
    return mod(Operands.integer(x), divisor(y));
  }

  private static Num mod(BigInteger x, BigInteger y) {
    BigInteger rest = Huge.PIECES.remainder(x, y);
    return Num.of(rest.signum() * y.signum() < 0 ? rest.add(y) : rest);
  }

  private static BigInteger divisor(Num y) {
    BigInteger value = Operands.integer(y);
    if (value.signum() == 0) {
      throw Operands.zeroDivisor();
    }
    return value;
  }

  public static Num gcd(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b && (a.value | b.value) >= 0) {
      long first = a.value;
      long second = b.value;
      while (second != 0) {
        long rest = first % second;
        first = second;
        second = rest;
      }
      return new Int(first);
    }
    return Num.of(Huge.PIECES.gcd(Operands.integer(x), Operands.integer(y)));
  }

  public static Num lcm(Num x, Num y) {
    Num common = gcd(x, y);
    return Operands.signum(common) == 0
        ? common
        : Elementary.abs(Elementary.multiply(quotient(x, common), y));
  }

  public static Num powm(Num base, Num exponent, Num modulus) {
    return Num.of(
        Huge.PIECES.modPower(
            Operands.natural(base), Operands.natural(exponent), Operands.positive(modulus)));
  }

  public static Num succ(Num x) {
    return Num.of(Operands.integer(x).add(BigInteger.ONE));
  }

  public static Num and(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return new Int(a.value & b.value);
    }
    return Num.of(Operands.integer(x).and(Operands.integer(y)));
  }

  public static Num or(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return new Int(a.value | b.value);
    }
    return Num.of(Operands.integer(x).or(Operands.integer(y)));
  }

  public static Num xor(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return new Int(a.value ^ b.value);
    }
    return Num.of(Operands.integer(x).xor(Operands.integer(y)));
  }

  public static Num not(Num x) {
    return x instanceof Int a ? new Int(~a.value) : Num.of(Operands.integer(x).not());
  }

  public static Num shiftLeft(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b && b.value >= 0 && b.value < Long.SIZE) {
      long shifted = a.value << b.value;
      if (shifted >> b.value == a.value) {
        return new Int(shifted);
      }
    }
    return shift(Operands.integer(x), Operands.integer(y));
  }

  public static Num shiftRight(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b && b.value >= 0 && b.value < Long.SIZE) {
      return new Int(a.value >> b.value);
    }
    return shift(Operands.integer(x), Operands.integer(y).negate());
  }

  private static Num shift(BigInteger value, BigInteger left) {
    double bits = value.bitLength() + left.doubleValue();
    if (value.signum() == 0 || bits < 0) {
      return Int.of(value.signum() < 0 ? -1 : 0);
    }
    Operands.reserve(bits);
    return Num.of(value.shiftLeft(left.intValueExact()));
  }

  public static Num msb(Num x) {
    return Int.of(Operands.positive(x).bitLength() - 1L);
  }

  public static Num lsb(Num x) {
    return Int.of(Operands.positive(x).getLowestSetBit());
  }

  public static Num popcount(Num x) {
    return Int.of(Operands.natural(x).bitCount());
  }

  public static Num getbit(Num x, Num position) {
    BigInteger value = Operands.natural(x);
    BigInteger index = Operands.natural(position);
    return Int.of(index.bitLength() < Integer.SIZE && value.testBit(index.intValue()) ? 1 : 0);
  }

  public static Num maxInteger() {
    return new Int(Long.MAX_VALUE);
  }

  public static Num minInteger() {
    return new Int(Long.MIN_VALUE);
  }

  public static Num maxTaggedInteger() {
    return new Int((1L << 60) - 1);
  }

  public static Num minTaggedInteger() {
    return new Int(-(1L << 60));
  }
}
