package dev.extenso.builtins.io;

import dev.extenso.term.Big;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Ratio;
import dev.extenso.term.Real;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as the directives of {@code format/2} show them. Rounding is exact, as in C. */
final class Digits {
  private Digits() {}

  static BigInteger integer(Num number) {
    return number instanceof Big big ? big.value : BigInteger.valueOf(((Int) number).value);
  }

  /** An integer with a point before its last {@code decimals} digits, and groups of three. */
  static String decimal(Num number, int decimals, String separator) {
    if (decimals == 0 && separator.isEmpty()) {
      return number.toString();
    }
    return grouped(new BigDecimal(integer(number), decimals).toPlainString(), 3, separator);
  }

  static String grouped(String digits, int size, String separator) {
    int first = digits.startsWith("-") ? 1 : 0;
    int point = digits.indexOf('.') < 0 ? digits.length() : digits.indexOf('.');
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < point; i++) {
      out.append(i > first && size > 0 && (point - i) % size == 0 ? separator : "");
      out.append(digits.charAt(i));
    }
    return out.append(digits, point, digits.length()).toString();
  }

  /** C's {@code %e}, {@code %f} or {@code %g}. */
  static String real(Num number, int directive, int digits) {
    if (number instanceof Ratio ratio) {
      BigDecimal size = new BigDecimal(ratio.numerator.abs());
      BigDecimal divisor = new BigDecimal(ratio.denominator);
      BigDecimal value =
          directive == 'f'
              ? size.divide(divisor, digits, RoundingMode.HALF_UP)
              : size.divide(
                  divisor, new MathContext(directive == 'e' ? digits + 1 : Math.max(digits, 1)));
      return (ratio.numerator.signum() < 0 ? "-" : "") + magnitude(value, directive, digits);
    }
    if (!(number instanceof Real real)) {
      BigInteger value = integer(number);
      return (value.signum() < 0 ? "-" : "")
          + magnitude(new BigDecimal(value.abs()), directive, digits);
    }
    if (Double.isNaN(real.value)) {
      return "nan";
    }
    String sign = Math.copySign(1, real.value) < 0 ? "-" : "";
    return Double.isInfinite(real.value)
        ? sign + "inf"
        : sign + magnitude(new BigDecimal(Math.abs(real.value)), directive, digits);
  }

  private static String magnitude(BigDecimal value, int directive, int digits) {
    if (directive == 'f') {
      return fixed(value, digits);
    }
    int significant = directive == 'e' ? digits + 1 : Math.max(digits, 1);
    BigDecimal rounded = value.round(new MathContext(significant, RoundingMode.HALF_EVEN));
    int exponent = rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
    if (directive == 'g' && exponent >= -4 && exponent < significant) {
      return rounded.stripTrailingZeros().toPlainString();
    }
    BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent);
    String shown =
        directive == 'g' ? mantissa.stripTrailingZeros().toPlainString() : fixed(mantissa, digits);
    int size = Math.abs(exponent);
    return shown + (exponent < 0 ? "e-" : "e+") + (size < 10 ? "0" : "") + size;
  }

  /** Digits beyond the exact value are zeros, which are far cheaper to append than to compute. */
  private static String fixed(BigDecimal value, int digits) {
    int computed = Math.min(digits, Math.max(1, value.scale()));
    return value.setScale(computed, RoundingMode.HALF_EVEN).toPlainString()
        + "0".repeat(digits - computed);
  }
}
