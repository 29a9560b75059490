package dev.extenso.cli.repl;

import dev.extenso.syntax.Chars;
import java.util.ArrayList;
import java.util.List;

/**
 * A rough token of text that is still being typed, and so may be malformed.
 *
 * @param depth how many brackets are open around it
 */
record Piece(Kind kind, String text, int depth) {
  enum Kind {
    NAME,
    VARIABLE,
    NUMBER,
    QUOTED,
    SYMBOL,
    PUNCTUATION,
    COMMENT,
    SPACE
  }

  /** Pieces whose texts join to give the whole. */
  static List<Piece> split(String text) {
    List<Piece> pieces = new ArrayList<>();
    int depth = 0;
    for (int at = 0; at < text.length(); ) {
      Kind kind = kind(text, at);
      int end = Math.min(end(kind, text, at), text.length());
      depth -= ")]}".indexOf(text.charAt(at)) >= 0 ? 1 : 0;
      pieces.add(new Piece(kind, text.substring(at, end), depth));
      depth += "([{".indexOf(text.charAt(at)) >= 0 ? 1 : 0;
      at = end;
    }
    return pieces;
  }

  /** The pieces without spaces and comments. */
  static List<Piece> tokens(String text) {
    List<Piece> tokens = split(text);
    tokens.removeIf(piece -> piece.kind == Kind.SPACE || piece.kind == Kind.COMMENT);
    return tokens;
  }

  private static Kind kind(String text, int at) {
    int c = text.codePointAt(at);
    if (c == '%' || text.startsWith("/*", at)) {
      return Kind.COMMENT;
    } else if (c == '\'' || c == '"' || c == '`') {
      return Kind.QUOTED;
    } else if (Chars.isDigit(c)) {
      return Kind.NUMBER;
    } else if (Chars.isAlphanumeric(c)) {
      return Chars.startsVariable(c) ? Kind.VARIABLE : Kind.NAME;
    }
    return Chars.isLayout(c) ? Kind.SPACE : Chars.isSymbol(c) ? Kind.SYMBOL : Kind.PUNCTUATION;
  }

  private static int end(Kind kind, String text, int at) {
    return switch (kind) {
      case COMMENT -> text.charAt(at) == '%' ? after(text, "\n", at) : after(text, "*/", at + 2);
      case QUOTED -> afterQuote(text, at);
      case NUMBER -> afterNumber(text, at);
      case NAME, VARIABLE -> afterRun(text, at, Chars::isAlphanumeric);
      case SYMBOL -> afterRun(text, at, Chars::isSymbol);
      case SPACE -> afterRun(text, at, Chars::isLayout);
      case PUNCTUATION -> text.offsetByCodePoints(at, 1);
    };
  }

  private static int after(String text, String closer, int from) {
    int found = text.indexOf(closer, from);
    return found < 0 ? text.length() : found + closer.length();
  }

  private static int afterQuote(String text, int start) {
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != text.charAt(start)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }

  private static int afterNumber(String text, int start) {
    if (text.startsWith("0'", start)) {
      return start + (text.startsWith("\\", start + 2) || text.startsWith("''", start + 2) ? 4 : 3);
    }
    int at = afterRun(text, start, Chars::isAlphanumeric);
    boolean goesOn =
        at + 1 < text.length()
            && ((text.charAt(at) == '.' && Chars.isDigit(text.charAt(at + 1)))
                || (text.charAt(at) == '\'' && Chars.isAlphanumeric(text.charAt(at + 1))));
    return goesOn ? afterRun(text, at + 1, Chars::isAlphanumeric) : at;
  }

  private static int afterRun(String text, int start, java.util.function.IntPredicate member) {
    int at = start;
    while (at < text.length() && member.test(text.codePointAt(at))) {
      at = text.offsetByCodePoints(at, 1);
    }
    return at;
  }
}
