package dev.extenso.syntax;

import dev.extenso.term.Big;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Ratio;
import dev.extenso.term.Real;
import dev.extenso.text.Source;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** Numbers as text, both ways. */
public final class Numbers {
  /** No two decimals of this many digits are the same normal double. */
  private static final int EXACT_DIGITS = 15;

  private Numbers() {}

  /** Reads as {@code number_codes/2} does: layout, a sign, a number and no more. Else null. */
  public static @Nullable Num parse(String text) {
    Lexer lexer = new Lexer(new Source("", text));
    Token token = lexer.next();
    int sign = token.kind == Token.Kind.NAME && token.end == token.start + 1 ? token.start : -1;
    boolean negative = sign >= 0 && text.charAt(sign) == '-';
    if (sign >= 0 && (negative || text.charAt(sign) == '+')) {
      token = Chars.isDigit(lexer.charAt(token.end)) ? lexer.next() : token;
    }
    if (token.end == text.length() && token.value instanceof Num number) {
      return negative ? negate(number) : number;
    }
    return null;
  }

  static Num negate(Num number) {
    if (number instanceof Int small) {
      return small.value == Long.MIN_VALUE
          ? Num.of(BigInteger.valueOf(small.value).negate())
          : Int.of(-small.value);
    }
    if (number instanceof Ratio ratio) {
      return Num.of(ratio.numerator.negate(), ratio.denominator);
    }
    return number instanceof Big big ? Num.of(big.value.negate()) : new Real(-number.toDouble());
  }

  /** The number as {@code write/1} shows it. */
  public static String format(Num number) {
    return number instanceof Real real ? format(real.value) : number.toString();
  }

  /** The fewest digits that read back as the same float. */
  public static String format(double value) {
    if (Double.isNaN(value)) {
      return "1.5NaN";
    }
    if (Double.isInfinite(value)) {
      return value > 0 ? "1.0Inf" : "-1.0Inf";
    }
    String java = Double.toString(value);
    if (java.length() <= EXACT_DIGITS && java.indexOf('E') < 0) {
      return java;
    }
    BigDecimal decimal = shortest(Math.abs(value), java);
    String digits = decimal.unscaledValue().toString();
    int exponent = digits.length() - 1 - decimal.scale();
    String sign = value < 0 ? "-" : "";
    if (exponent < -4 || (exponent >= EXACT_DIGITS && decimal.scale() <= 0)) {
      String fraction = digits.length() == 1 ? "0" : digits.substring(1);
      return sign + digits.charAt(0) + "." + fraction + (exponent < 0 ? "e" : "e+") + exponent;
    }
    return sign + decimal.toPlainString() + (decimal.scale() <= 0 ? ".0" : "");
  }

  /** Java 17's own digits always read back, but are sometimes more than are needed. */
  private static BigDecimal shortest(double value, String java) {
    BigDecimal known = new BigDecimal(java).abs().stripTrailingZeros();
    boolean normal = value >= Double.MIN_NORMAL;
    if (normal && known.precision() <= EXACT_DIGITS) {
      return known;
    }
    BigDecimal exact = new BigDecimal(value);
    for (int digits = normal ? EXACT_DIGITS : 1; ; digits++) {
      BigDecimal nearest = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (Double.parseDouble(nearest.toString()) == value) {
        return nearest.stripTrailingZeros();
      }
      // At a power of two the gap above is the wider one, so the farther decimal may do.
      BigDecimal above = exact.round(new MathContext(digits, RoundingMode.UP));
      if (Double.parseDouble(above.toString()) == value) {
        return above.stripTrailingZeros();
      }
    }
  }
}
