package dev.extenso.builtins.io;

import dev.extenso.term.Big;
import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Oversight;
import dev.extenso.term.Ratio;
import dev.extenso.term.Real;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Numbers as the directives of {@code format/2} show them. Rounding is exact, as in C. */
final class Digits {
  private Digits() {}

  static BigInteger integer(Num number) {
    return number instanceof Big big ? big.value : BigInteger.valueOf(((Int) number).value);
  }

  /** An integer with a point before its last {@code decimals} digits, and groups of three. */
  static String decimal(Num number, int decimals, String separator) {
    String text = number.toString();
    if (decimals == 0 && separator.isEmpty()) {
      return text;
    }
    int sign = text.startsWith("-") ? 1 : 0;
    return grouped(text.substring(0, sign) + pointed(text.substring(sign), decimals), 3, separator);
  }

  private static String pointed(String digits, int decimals) {
    String padded = "0".repeat(Math.max(0, decimals - digits.length() + 1)) + digits;
    int point = padded.length() - decimals;
    return decimals == 0 ? digits : padded.substring(0, point) + "." + padded.substring(point);
  }

  static String grouped(String digits, int size, String separator) {
    int first = digits.startsWith("-") ? 1 : 0;
    int point = digits.indexOf('.') < 0 ? digits.length() : digits.indexOf('.');
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < point; i++) {
      out.append(i > first && size > 0 && (point - i) % size == 0 ? separator : "");
      out.append(digits.charAt(i));
      Oversight.pace(i);
    }
    return out.append(digits, point, digits.length()).toString();
  }

  /** C's {@code %e}, {@code %f} or {@code %g}. */
  static String real(Num number, int directive, int digits) {
    if (!(number instanceof Real real)) {
      BigInteger top = number instanceof Ratio ratio ? ratio.numerator : integer(number);
      BigInteger bottom = number instanceof Ratio ratio ? ratio.denominator : BigInteger.ONE;
      return (top.signum() < 0 ? "-" : "")
          + magnitude(top.abs(), bottom, number instanceof Ratio, directive, digits);
    }
    if (Double.isNaN(real.value)) {
      return "nan";
    }
    String sign = Math.copySign(1, real.value) < 0 ? "-" : "";
    if (Double.isInfinite(real.value)) {
      return sign + "inf";
    }
    BigDecimal exact = new BigDecimal(Math.abs(real.value));
    return sign + magnitude(exact.unscaledValue(), ten(exact.scale()), false, directive, digits);
  }

  /**
   * The digits of a fraction.
   *
   * @param ratio whether it is a rational number, whose halves go up and whose digits may not end
   */
  private static String magnitude(
      BigInteger top, BigInteger bottom, boolean ratio, int directive, int digits) {
    if (directive == 'f') {
      return pointed(scaled(top, bottom, ratio, digits), digits);
    }
    int significant = directive == 'e' ? digits + 1 : Math.max(digits, 1);
    int exponent = top.signum() == 0 ? 0 : exponent(top, bottom);
    String shown = scaled(top, bottom, ratio, significant - 1 - exponent);
    if (shown.length() > significant) {
      exponent++;
      shown = shown.substring(0, significant);
    }
    if (directive == 'g' && exponent >= -4 && exponent < significant) {
      return trimmed(pointed(shown, significant - 1 - exponent));
    }
    String mantissa = pointed(shown, significant - 1);
    int size = Math.abs(exponent);
    return (directive == 'g' ? trimmed(mantissa) : mantissa)
        + (exponent < 0 ? "e-" : "e+")
        + (size < 10 ? "0" : "")
        + size;
  }

  /** The greatest power of ten that a positive fraction reaches. */
  private static int exponent(BigInteger top, BigInteger bottom) {
    int exponent = (int) Math.floor((top.bitLength() - bottom.bitLength() + 1) * Math.log10(2));
    while (shifted(top, -exponent).compareTo(shifted(bottom, exponent)) < 0) {
      exponent--;
    }
    return exponent;
  }

  /** The digits of a fraction times a power of ten, rounded to an integer. */
  private static String scaled(BigInteger top, BigInteger bottom, boolean ratio, int places) {
    // Digits beyond the exact value are zeros, which are far cheaper to append than to compute.
    int computed = ratio ? places : Math.min(places, bottom.bitLength());
    BigInteger dividend = shifted(top, computed);
    BigInteger divisor = shifted(bottom, -computed);
    BigInteger whole = Huge.PIECES.quotient(dividend, divisor);
    int half =
        dividend.subtract(Huge.PIECES.multiply(whole, divisor)).shiftLeft(1).compareTo(divisor);
    boolean up = half > 0 || (half == 0 && (ratio || whole.testBit(0)));
    return Huge.PIECES.text(up ? whole.add(BigInteger.ONE) : whole, 10)
        + "0".repeat(places - computed);
  }

  private static BigInteger shifted(BigInteger value, int places) {
    return places <= 0 ? value : Huge.PIECES.multiply(value, ten(places));
  }

  private static BigInteger ten(int exponent) {
    return Huge.PIECES.power(BigInteger.TEN, exponent);
  }

  /** Without the zeros at the end of the decimals, and without the point if none are left. */
  private static String trimmed(String number) {
    if (number.indexOf('.') < 0) {
      return number;
    }
    int end = number.length();
    while (number.charAt(end - 1) == '0') {
      end--;
    }
    return number.substring(0, number.charAt(end - 1) == '.' ? end - 1 : end);
  }
}
