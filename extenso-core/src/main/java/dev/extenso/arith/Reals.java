package dev.extenso.arith;

import static dev.extenso.arith.Operands.real;
import static dev.extenso.arith.Operands.result;

import dev.extenso.term.Num;
import dev.extenso.term.Real;
import java.math.BigInteger;

/** The functions whose value is a float. */
public final class Reals {
  private Reals() {}

  public static Num pi() {
    return new Real(Math.PI);
  }

  public static Num e() {
    return new Real(Math.E);
  }

  public static Num inf() {
    return new Real(Double.POSITIVE_INFINITY);
  }

  public static Num nan() {
    return new Real(Double.NaN);
  }

  public static Num epsilon() {
    return new Real(Math.ulp(1.0));
  }

  public static Num sqrt(Num x) {
    return result(Math.sqrt(real(x)));
  }

  public static Num exp(Num x) {
    return result(Math.exp(real(x)));
  }

  public static Num log(Num x) {
    return result(Math.log(positive(x)));
  }

  public static Num log(Num base, Num x) {
    return Elementary.divide(log(x), log(base));
  }

  public static Num log10(Num x) {
    return result(Math.log10(positive(x)));
  }

  /** Exact at the powers of two. */
  public static Num log2(Num x) {
    double value = Operands.finite(positive(x));
    int exponent = value >= 0.5 && value < 2 ? 0 : Math.getExponent(value);
    return result(exponent + Math.log(Math.scalb(value, -exponent)) / Math.log(2));
  }

  private static double positive(Num x) {
    if (Operands.signum(x) <= 0) {
      throw Operands.undefined();
    }
    return real(x);
  }

  static double naturalLog(BigInteger x) {
    int dropped = Math.max(0, x.bitLength() - Long.SIZE);
    return Math.log(x.shiftRight(dropped).doubleValue()) + dropped * Math.log(2);
  }

  public static Num sin(Num x) {
    return result(Math.sin(real(x)));
  }

  public static Num cos(Num x) {
    return result(Math.cos(real(x)));
  }

  public static Num tan(Num x) {
    return result(Math.tan(real(x)));
  }

  public static Num cot(Num x) {
    if (Operands.signum(x) == 0) {
      throw Operands.undefined();
    }
    return result(1 / Math.tan(real(x)));
  }

  public static Num asin(Num x) {
    return result(Math.asin(real(x)));
  }

  public static Num acos(Num x) {
    return result(Math.acos(real(x)));
  }

  public static Num atan(Num x) {
    return result(Math.atan(real(x)));
  }

  public static Num atan2(Num y, Num x) {
    return result(Math.atan2(real(y), real(x)));
  }

  public static Num acot(Num x) {
    return result(Math.atan(1 / real(x)));
  }

  public static Num sinh(Num x) {
    return result(Math.sinh(real(x)));
  }

  public static Num cosh(Num x) {
    return result(Math.cosh(real(x)));
  }

  public static Num tanh(Num x) {
    return result(Math.tanh(real(x)));
  }

  public static Num asinh(Num x) {
    return result(Special.asinh(real(x)));
  }

  public static Num acosh(Num x) {
    return result(Special.acosh(real(x)));
  }

  public static Num atanh(Num x) {
    return result(Special.atanh(real(x)));
  }

  public static Num acoth(Num x) {
    return result(Special.atanh(1 / real(x)));
  }

  public static Num erf(Num x) {
    return result(Special.erf(real(x)));
  }

  public static Num erfc(Num x) {
    return result(Special.erfc(real(x)));
  }

  public static Num lgamma(Num x) {
    return result(Special.lgamma(real(x)));
  }

  public static Num nexttoward(Num x, Num direction) {
    return result(Math.nextAfter(real(x), real(direction)));
  }
}
