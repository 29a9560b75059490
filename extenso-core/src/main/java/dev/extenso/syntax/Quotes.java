package dev.extenso.syntax;

import org.jspecify.annotations.Nullable;

/** What quoted text is read as: the values of the flags double_quotes and back_quotes. */
public enum Quotes {
  CODES,
  CHARS,
  ATOM,
  STRING;

  /** The value that a flag spells so, or null. */
  public static @Nullable Quotes named(String spelling) {
    return switch (spelling) {
      case "codes" -> CODES;
      case "chars" -> CHARS;
      case "atom" -> ATOM;
      case "string" -> STRING;
      default -> null;
    };
  }
}
