package dev.extenso.data;

import java.math.BigInteger;
import java.util.regex.Pattern;

/** The ways in which a cell can spell a number. */
enum Numeral {
  /** {@code 12} or {@code 1e6}. */
  PLAIN,
  /** {@code 12.5}. */
  POINT,
  /** {@code 12,5}. */
  COMMA,
  /** {@code 1.250}, which is above a thousand where commas are decimal. */
  POINT_OR_THOUSANDS,
  /** {@code 1,250}, which is above a thousand where points are decimal. */
  COMMA_OR_THOUSANDS,
  /** {@code 007}: a code, whose zeros a number would lose. */
  CODE,
  /** {@code 1,234.5}, {@code $5}, {@code 12 kg} or {@code 1e999}: an amount that is not read. */
  DRESSED,
  NONE;

  /** The most characters in a number. Conversion takes quadratic time. */
  static final int LONGEST = 10_000;

  private static final char MINUS_SIGN = '\u2212';

  /** Compiled only for cells that hold a digit and are not numbers. */
  private static final class Patterns {
    static final Pattern AMOUNT =
        Pattern.compile(
            "[-+\\u2212(']?\\p{Sc}?\\h?(\\d{1,3}([,.'\\u2019\\h]\\d{3})+|\\d+)([.,]\\d+)?"
                + "(\\h?[%\\p{Sc}]|\\h[\\p{L}/\\u00B0]{1,3}|[-)])?");
  }

  static Numeral of(String cell) {
    int length = cell.length();
    int start = length > 0 && (cell.charAt(0) == '-' || cell.charAt(0) == MINUS_SIGN) ? 1 : 0;
    int mark = digits(cell, start);
    int whole = mark - start;
    char separator = mark < length ? cell.charAt(mark) : ' ';
    int fraction = separator == '.' || separator == ',' ? digits(cell, mark + 1) - mark - 1 : 0;
    int mantissa = fraction > 0 ? mark + 1 + fraction : mark;
    int end = exponent(cell, mantissa);
    if (end < length || (whole == 0 && (fraction == 0 || separator == ','))) {
      return NONE;
    } else if (whole > 1 && cell.charAt(start) == '0') {
      return CODE;
    } else if (length > LONGEST || ((end > mantissa || length > 300) && !fits(cell, mantissa))) {
      return DRESSED;
    } else if (fraction == 0) {
      return PLAIN;
    } else if (fraction == 3
        && end == mantissa
        && whole > 0
        && whole <= 3
        && cell.charAt(start) != '0') {
      return separator == '.' ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS;
    }
    return separator == '.' ? POINT : COMMA;
  }

  /** Whether a cell that is not a number was probably meant as one. */
  static boolean isDressed(String cell) {
    int length = cell.length();
    return length < 40
        && length > 0
        && !Character.isLetter(cell.charAt(0))
        && Patterns.AMOUNT.matcher(cell).matches();
  }

  /** Whether a cell is a number, a date or the like, which a column's name seldom is. */
  static boolean isFigure(String cell) {
    boolean digit = false;
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isLetter(cell.charAt(i))) {
        return of(cell) != NONE;
      }
      digit |= Character.isDigit(cell.charAt(i));
    }
    return digit;
  }

  /** Whether a cell that is a number has a fraction or an exponent. */
  static boolean isFloat(String cell) {
    return digits(cell, 1) < cell.length();
  }

  /** The Long, BigInteger or Double that a number spells. */
  static Number value(String cell) {
    String plain = cell.replace(MINUS_SIGN, '-').replace(',', '.');
    if (digits(plain, plain.charAt(0) == '-' ? 1 : 0) < plain.length()) {
      return Double.valueOf(plain);
    }
    return plain.length() <= 18 ? Long.valueOf(plain) : new BigInteger(plain);
  }

  /** Whether the number neither overflows a float nor vanishes in one. */
  private static boolean fits(String cell, int mantissa) {
    return !(value(cell) instanceof Double real)
        || (Double.isFinite(real)
            && (real != 0 || cell.chars().limit(mantissa).noneMatch(c -> c >= '1' && c <= '9')));
  }

  private static int digits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static int exponent(String cell, int from) {
    if (from + 1 >= cell.length() || (cell.charAt(from) != 'e' && cell.charAt(from) != 'E')) {
      return from;
    }
    int start = from + (cell.charAt(from + 1) == '-' || cell.charAt(from + 1) == '+' ? 2 : 1);
    int end = digits(cell, start);
    return end > start ? end : from;
  }
}
