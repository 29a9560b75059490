package dev.extenso.syntax;

import dev.extenso.term.Oversight;
import java.util.Locale;

/** Spells atoms and strings so that they read back. */
public final class Quoting {
  private Quoting() {}

  /** An atom's name, in quotes if it needs them. */
  public static String atom(String name) {
    return atom(name, Character.MAX_CODE_POINT);
  }

  /** The same, with an escape for each character above the highest that may be written. */
  static String atom(String name, int highest) {
    boolean fits = true;
    for (int i = 0; highest < Character.MAX_CODE_POINT && i < name.length(); i++) {
      fits &= name.charAt(i) <= highest;
    }
    return fits && isBare(name) ? name : quote(name, '\'', highest);
  }

  private static boolean isBare(String name) {
    if (name.isEmpty()) {
      return false;
    }
    boolean letters = Chars.startsName(name.codePointAt(0));
    if (!letters && !Chars.isSymbol(name.codePointAt(0))) {
      return name.equals("[]") || name.equals("{}") || name.equals("!") || name.equals(";");
    }
    for (int i = 0; i < name.length(); ) {
      Oversight.pace(i);
      int c = name.codePointAt(i);
      if (letters ? !Chars.isAlphanumeric(c) : !Chars.isSymbol(c)) {
        return false;
      }
      i += Character.charCount(c);
    }
    return !name.equals(".") && !name.startsWith("/*") && !name.startsWith("./*");
  }

  /** Text between the given quotes, with escapes. */
  public static String quote(String text, char quote) {
    return quote(text, quote, Character.MAX_CODE_POINT);
  }

  static String quote(String text, char quote, int highest) {
    StringBuilder out = new StringBuilder(text.length() + 2).append(quote);
    for (int i = 0; i < text.length(); ) {
      Oversight.pace(i);
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (c == quote || c == '\\') {
        out.append('\\').append((char) c);
      } else if (c >= 7 && c <= '\r') {
        out.append('\\').append("abtnvfr".charAt(c - 7));
      } else if (c <= highest && isVisible(c)) {
        out.appendCodePoint(c);
      } else {
        out.append("\\x").append(Integer.toHexString(c).toUpperCase(Locale.ROOT)).append('\\');
      }
    }
    return out.append(quote).toString();
  }

  private static boolean isVisible(int c) {
    if (c < 127) {
      return c >= ' ';
    }
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.PRIVATE_USE,
          Character.SPACE_SEPARATOR,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }

  /** The name of {@code '$VAR'(number)}: A to Z, then A1 and so on. */
  public static String variable(long number) {
    char letter = (char) ('A' + number % 26);
    return number < 26 ? String.valueOf(letter) : letter + Long.toString(number / 26);
  }
}
