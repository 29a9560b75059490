package dev.extenso.syntax;

import dev.extenso.text.Span;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names the characters that word processors and PDFs put in place of Prolog's own. */
final class Lookalikes {
  private Lookalikes() {}

  static boolean isQuote(int c) {
    return (c >= 0x2018 && c <= 0x201F) || c == '«' || c == '»';
  }

  /** What was probably meant, or null if this is no lookalike. */
  static @Nullable String plain(int c) {
    if (c > 0xFF00 && c < 0xFF5F) {
      return Character.toString(c - 0xFF00 + ' ');
    }
    return switch (c) {
      case '‘', '’', '‚', '‛', '´', '′' -> "'";
      case '“', '”', '„', '‟', '«', '»', '″' -> "\"";
      case '‐', '‑', '‒', '–', '—', '−' -> "-";
      case '∗', '×' -> "*";
      case '∣', '¦' -> "|";
      case '≤' -> "=<";
      case '≥' -> ">=";
      case '≠' -> "\\=";
      case '→' -> "->";
      case '。' -> ".";
      case 0x37E -> ";";
      default -> null;
    };
  }

  static SyntaxError unexpected(Span span, int c) {
    String hex = Integer.toHexString(c).toUpperCase(Locale.ROOT);
    String code = " (U+" + "0".repeat(Math.max(0, 4 - hex.length())) + hex + ")";
    String plain = plain(c);
    String what;
    String help;
    if (c == 0xA0 || c == 0x2007 || c == 0x202F) {
      what = "a non-breaking space";
      help = "replace it with an ordinary space. Text pasted from a PDF or a web page has these.";
    } else if (isQuote(c)) {
      what = "a typographic quote " + Character.toString(c);
      help = "replace it with a straight quote, " + plain + ". Word processors and PDFs curl them.";
    } else {
      String name = Character.getName(c);
      what = "the character " + (name == null ? "" : name.toLowerCase(Locale.ROOT));
      help = plain == null ? "remove it, or put it inside quotes." : "write " + plain + " instead.";
    }
    return new SyntaxError("illegal_character", span, what + code + " is not Prolog syntax", help);
  }
}
