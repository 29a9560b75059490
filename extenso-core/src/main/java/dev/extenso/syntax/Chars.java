package dev.extenso.syntax;

/** The classes of characters that tokens are made of. Arguments are code points, or -1. */
public final class Chars {
  private Chars() {}

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Whether it can continue a name or a variable. */
  public static boolean isAlphanumeric(int c) {
    if (c < 128) {
      return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_';
    }
    return Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c);
  }

  public static boolean startsVariable(int c) {
    if (c < 128) {
      return (c >= 'A' && c <= 'Z') || c == '_';
    }
    return Character.isUnicodeIdentifierStart(c)
        && (Character.isUpperCase(c) || Character.isTitleCase(c));
  }

  /** Whether it starts an atom made of letters. Letters without case count as small. */
  public static boolean startsName(int c) {
    if (c < 128) {
      return c >= 'a' && c <= 'z';
    }
    return Character.isUnicodeIdentifierStart(c) && isAlphanumeric(c) && !startsVariable(c);
  }

  /** Whether it joins its like to make an atom such as {@code =..}. */
  public static boolean isSymbol(int c) {
    if (c < 128) {
      return switch (c) {
        case '+', '-', '*', '/', '\\', '^', '<', '>', '=', '~', ':', '.', '?', '@', '#', '&', '$' ->
            true;
        default -> false;
      };
    }
    return switch (Character.getType(c)) {
      case Character.MATH_SYMBOL,
          Character.CURRENCY_SYMBOL,
          Character.MODIFIER_SYMBOL,
          Character.OTHER_SYMBOL,
          Character.OTHER_PUNCTUATION ->
          !isAlphanumeric(c) && c != 0xFFFD;
      default -> false;
    };
  }

  /** White space. A non-breaking space is not, so that it is reported. */
  public static boolean isLayout(int c) {
    if (c < 128) {
      return c == ' ' || (c >= '\t' && c <= '\r');
    }
    return Character.isWhitespace(c) || c == 0x85 || c == 0xFEFF;
  }

  /** The value of an ASCII digit or letter in a radix, or -1. */
  static int digit(int c, int radix) {
    return c >= 0 && c < 128 ? Character.digit(c, radix) : -1;
  }
}
