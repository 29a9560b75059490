package dev.extenso.data;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, such as {@code $1,234.50}, {@code 1 234,5} or {@code (12)}.
 *
 * @param currency its sign, or nothing
 * @param byPoint the plain numeral if a point is the decimal mark, or null if it then is none
 * @param byComma the same for a comma
 */
record Amount(String currency, @Nullable String byPoint, @Nullable String byComma) {
  private static final int LONGEST = 400;
  private static final Pattern PARTS =
      Pattern.compile(
          "\\h*(?<open>\\()?(?<sign>[-+\\u2212])?(?<before>\\p{Sc})?\\h?(?<inner>[-\\u2212])?"
              + "(?<digits>[\\d.,](?:[\\d.,'\\u2019\\h\\u2009]*\\d)?)(?<power>[eE][-+]?\\d+)?"
              + "\\h?(?<after>\\p{Sc})?(?<close>[-)])?\\h*");

  /** Groups of three digits with one kind of separator, or India's groups of two. */
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}(\\D)\\d{3}(?:\\1\\d{3})*|[1-9]\\d?(?:,\\d\\d)+,\\d{3}");

  /** Null if the text is no number with either mark. */
  static @Nullable Amount parse(String text) {
    Numeral kind = Numeral.of(text);
    if (kind == Numeral.PLAIN || kind == Numeral.POINT) {
      return new Amount("", text, kind == Numeral.PLAIN ? text : null);
    }
    Matcher parts = PARTS.matcher(text);
    if (text.length() > LONGEST || !parts.matches()) {
      return null;
    }
    String signs =
        part(parts, "open") + part(parts, "sign") + part(parts, "inner") + part(parts, "close");
    String currency = part(parts, "before") + part(parts, "after");
    if (!List.of("", "+", "-", "\u2212", "()").contains(signs) || currency.length() > 1) {
      return null;
    }
    String sign = signs.isEmpty() || signs.equals("+") ? "" : "-";
    String byPoint = plain(sign, part(parts, "digits"), '.', part(parts, "power"));
    String byComma = plain(sign, part(parts, "digits"), ',', part(parts, "power"));
    return byPoint == null && byComma == null ? null : new Amount(currency, byPoint, byComma);
  }

  private static String part(Matcher parts, String name) {
    return Objects.requireNonNullElse(parts.group(name), "");
  }

  private static @Nullable String plain(String sign, String digits, char mark, String power) {
    int at = digits.indexOf(mark);
    String whole = at < 0 ? digits : digits.substring(0, at);
    String fraction = at < 0 ? "" : digits.substring(at + 1);
    if (GROUPED.matcher(whole).matches()) {
      whole = whole.replaceAll("\\D", "");
    }
    if (!(whole + fraction).matches("\\d+")) {
      return null;
    }
    whole = ("0" + whole).replaceFirst("^0+(?=\\d)", "");
    String plain = sign + whole + (at < 0 ? "" : "." + fraction) + power;
    return Numeral.of(plain) == Numeral.DRESSED ? null : plain;
  }
}
