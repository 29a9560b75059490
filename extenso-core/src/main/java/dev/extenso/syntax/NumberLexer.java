package dev.extenso.syntax;

import dev.extenso.term.Big;
import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Real;
import java.math.BigInteger;

/** The lexer's rules for numbers without a sign. */
final class NumberLexer {
  /** This many digits fit in a long in every radix. */
  private static final int SHORT = 12;

  private NumberLexer() {}

  static Token token(Lexer in) {
    int start = in.at;
    Num value = number(in, start);
    return new Token(Token.Kind.NUMBER, start, in.at, value);
  }

  private static Num number(Lexer in, int start) {
    if (in.charAt(start) == '0') {
      int marker = in.charAt(start + 1);
      if (marker == '\'') {
        in.at += 2;
        return Int.of(character(in, start));
      }
      int radix = marker == 'x' ? 16 : marker == 'o' ? 8 : marker == 'b' ? 2 : 0;
      if (radix != 0 && Chars.digit(in.charAt(start + 2), radix) >= 0) {
        in.at += 2;
        return integer(in, radix);
      }
    }
    Num whole = integer(in, 10);
    int next = in.charAt(in.at);
    int after = in.charAt(in.at + 1);
    if (next == '\'' && whole instanceof Int radix && radix.value >= 2 && radix.value <= 36) {
      if (Chars.digit(after, (int) radix.value) >= 0) {
        in.at++;
        return integer(in, (int) radix.value);
      }
    }
    if (next == 'r' && Chars.isDigit(after)) {
      in.at++;
      BigInteger denominator = big(integer(in, 10));
      if (denominator.signum() == 0) {
        throw illegal(in, start, "this rational number divides by zero", "1r3 is one third.");
      }
      return Num.of(big(whole), denominator);
    }
    return (next == '.' && Chars.isDigit(after)) || startsExponent(in) ? real(in, start) : whole;
  }

  private static int character(Lexer in, int start) {
    int c = in.codePointAt(in.at);
    if (c >= 0) {
      in.at += Character.charCount(c);
    }
    if (c == '\\') {
      c = in.escape();
    } else if (c == '\'' && in.charAt(in.at) == '\'') {
      in.at++;
    }
    if (c < 0) {
      throw illegal(in, start, "0' must be followed by a character", "0'a is the code of a.");
    }
    return c;
  }

  private static Num integer(Lexer in, int radix) {
    int start = in.at;
    long value = 0;
    do {
      for (int digit; (digit = Chars.digit(in.charAt(in.at), radix)) >= 0; in.at++) {
        value = value * radix + digit;
      }
    } while (skipGroupSeparator(in, radix));
    if (in.at - start <= SHORT) {
      return Int.of(value);
    }
    return Num.of(Huge.PIECES.parse(withoutSeparators(in, start), radix));
  }

  private static BigInteger big(Num integer) {
    return integer instanceof Big big ? big.value : BigInteger.valueOf(((Int) integer).value);
  }

  /** A space joins only a group of exactly three digits, so that {@code [1 2]} is an error. */
  private static boolean skipGroupSeparator(Lexer in, int radix) {
    int separator = in.charAt(in.at);
    int next = in.at + 1;
    if (separator == '_') {
      while (Chars.isLayout(in.charAt(next))) {
        next++;
      }
    } else if (separator != ' ' || radix != 10 || !threeDigits(in, next)) {
      return false;
    }
    if (Chars.digit(in.charAt(next), radix) < 0) {
      return false;
    }
    in.at = next;
    return true;
  }

  private static boolean threeDigits(Lexer in, int from) {
    int end = from;
    while (Chars.isDigit(in.charAt(end))) {
      end++;
    }
    return end - from == 3;
  }

  private static String withoutSeparators(Lexer in, int start) {
    StringBuilder digits = new StringBuilder(in.at - start);
    for (int i = start; i < in.at; i++) {
      char c = in.text.charAt(i);
      if (c != '_' && !Chars.isLayout(c)) {
        digits.append(c);
      }
    }
    return digits.toString();
  }

  private static Real real(Lexer in, int start) {
    if (in.charAt(in.at) == '.') {
      in.at++;
      skipDigits(in);
      boolean infinite = in.text.startsWith("1.0Inf", start);
      if (infinite || (in.text.startsWith("1.", start) && in.text.startsWith("NaN", in.at))) {
        in.at += 3;
        return new Real(infinite ? Double.POSITIVE_INFINITY : Double.NaN);
      }
    }
    if (startsExponent(in)) {
      in.at += 2;
      skipDigits(in);
    }
    double value = Double.parseDouble(withoutSeparators(in, start));
    if (Double.isInfinite(value)) {
      throw illegal(in, start, "this number is too large for a float", "the largest is 1.79e308.");
    }
    return new Real(value);
  }

  private static boolean startsExponent(Lexer in) {
    int marker = in.charAt(in.at);
    int next = in.charAt(in.at + 1);
    return (marker == 'e' || marker == 'E')
        && Chars.isDigit(next == '+' || next == '-' ? in.charAt(in.at + 2) : next);
  }

  private static void skipDigits(Lexer in) {
    while (Chars.isDigit(in.charAt(in.at))) {
      in.at++;
    }
  }

  private static SyntaxError illegal(Lexer in, int start, String message, String help) {
    return new SyntaxError("illegal_number", in.span(start, in.at), message, help);
  }
}
