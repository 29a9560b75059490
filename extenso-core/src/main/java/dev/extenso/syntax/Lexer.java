package dev.extenso.syntax;

import dev.extenso.syntax.Token.Kind;
import dev.extenso.term.Atom;
import dev.extenso.term.Oversight;
import dev.extenso.term.Str;
import dev.extenso.text.Source;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/** Cuts a source into tokens. A fault becomes an error token, and the next token follows it. */
final class Lexer {
  private final Source source;
  final String text;
  int at;

  private final NameCache names = new NameCache();
  private int tokens;

  Lexer(Source source) {
    this.source = source;
    this.text = source.text();
  }

  /** The character at an offset, or -1 past the end. */
  int charAt(int offset) {
    return offset < text.length() ? text.charAt(offset) : -1;
  }

  int codePointAt(int offset) {
    return offset < text.length() ? text.codePointAt(offset) : -1;
  }

  Span span(int start, int end) {
    return new Span(source, start, Math.min(end, text.length()));
  }

  int endOfLine(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  Token next() {
    Oversight.pace(tokens++);
    int start = at;
    try {
      skipLayout();
      start = at;
      return token(start);
    } catch (SyntaxError error) {
      Token token = new Token(Kind.ERROR, start, at);
      token.error = error;
      return token;
    }
  }

  private void skipLayout() {
    while (true) {
      int c = charAt(at);
      if (Chars.isLayout(c)) {
        at++;
      } else if (c == '%') {
        at = endOfLine(at);
      } else if (c == '/' && charAt(at + 1) == '*') {
        int open = at;
        int close = text.indexOf("*/", at + 2);
        at = close < 0 ? text.length() : close + 2;
        if (close < 0) {
          throw new SyntaxError(
              "end_of_file_in_block_comment",
              span(open, open + 2),
              "this comment is never closed",
              "end it with */.");
        }
      } else {
        return;
      }
    }
  }

  private Token token(int start) {
    int c = codePointAt(start);
    if (Chars.startsName(c)) {
      skipAlphanumerics();
      return name(start);
    }
    if (Chars.startsVariable(c)) {
      skipAlphanumerics();
      return new Token(Kind.VARIABLE, start, at);
    }
    if (Chars.isDigit(c)) {
      return NumberLexer.token(this);
    }
    if (c < 0) {
      return new Token(Kind.END_OF_TEXT, start, start);
    }
    at += Character.charCount(c);
    return switch (c) {
      case '(' -> new Token(Kind.OPEN, start, at);
      case ')' -> new Token(Kind.CLOSE, start, at);
      case '[' -> new Token(Kind.OPEN_LIST, start, at);
      case ']' -> new Token(Kind.CLOSE_LIST, start, at);
      case '{' -> new Token(Kind.OPEN_CURLY, start, at);
      case '}' -> new Token(Kind.CLOSE_CURLY, start, at);
      case ',' -> new Token(Kind.COMMA, start, at, Operators.COMMA);
      case '|' -> new Token(Kind.BAR, start, at, Operators.BAR);
      case '!', ';' -> name(start);
      case '\'', '"', '`' -> quoted(start, (char) c);
      default -> symbol(start, c);
    };
  }

  /** Takes a name that starts with a letter, if one is next, without making a token of it. */
  @Nullable Atom word() {
    int start = at;
    if (!Chars.startsName(codePointAt(start))) {
      return null;
    }
    skipAlphanumerics();
    return names.atom(text, start, at);
  }

  private void skipAlphanumerics() {
    int end = at;
    for (int c = codePointAt(end); Chars.isAlphanumeric(c); c = codePointAt(end)) {
      Oversight.pace(end - at);
      end += Character.charCount(c);
    }
    at = end;
  }

  private Token symbol(int start, int first) {
    if (!Chars.isSymbol(first)) {
      throw Lookalikes.unexpected(span(start, at), first);
    }
    int after = charAt(at);
    if (first == '.' && (after < 0 || after == '%' || Chars.isLayout(after))) {
      return new Token(Kind.FULL_STOP, start, at);
    }
    if (first == '.' && after == '/' && charAt(at + 1) == '*') {
      return new Token(Kind.FULL_STOP, start, at);
    }
    for (int c = codePointAt(at); Chars.isSymbol(c); c = codePointAt(at)) {
      at += Character.charCount(c);
    }
    return name(start);
  }

  private Token name(int start) {
    return new Token(Kind.NAME, start, at, names.atom(text, start, at));
  }

  private Token quoted(int start, char quote) {
    StringBuilder content = new StringBuilder();
    SyntaxError badEscape = null;
    while (charAt(at) != quote || charAt(at + 1) == quote) {
      int c = charAt(at++);
      if (c < 0) {
        at = text.length();
        throw unclosedQuote(start);
      } else if (c != '\\') {
        content.append((char) c);
        at += c == quote ? 1 : 0;
      } else {
        try {
          int escaped = escape();
          if (escaped >= 0) {
            content.appendCodePoint(escaped);
          }
        } catch (SyntaxError error) {
          // Reading on to the closing quote keeps the tokens after it in step.
          badEscape = badEscape == null ? error : badEscape;
        }
      }
    }
    at++;
    if (badEscape != null) {
      throw badEscape;
    }
    if (quote == '\'') {
      return new Token(Kind.QUOTED_NAME, start, at, Atom.of(content.toString()));
    }
    Kind kind = quote == '"' ? Kind.DOUBLE_QUOTED : Kind.BACK_QUOTED;
    return new Token(kind, start, at, new Str(content.toString()));
  }

  SyntaxError unclosedQuote(int start) {
    char quote = text.charAt(start);
    int end = endOfLine(start);
    for (int i = start + 1; i < end; i++) {
      if (Lookalikes.isQuote(text.charAt(i))) {
        return Lookalikes.unexpected(span(i, i + 1), text.charAt(i));
      }
    }
    return new SyntaxError(
        "end_of_file_in_quoted",
        span(start, start + 1),
        "this quote is never closed",
        "end the text with " + quote + ". Inside it, write \\" + quote + " for the quote itself.");
  }

  /** Reads what follows a backslash. Returns -1 for an escape that stands for nothing. */
  int escape() {
    int start = at - 1;
    int c = codePointAt(at);
    if (Chars.digit(c, 8) >= 0) {
      return numericEscape(start, 8, 0);
    }
    at += c < 0 ? 0 : Character.charCount(c);
    return switch (c) {
      case 'a' -> 7;
      case 'b' -> '\b';
      case 'e' -> 27;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 's' -> ' ';
      case 't' -> '\t';
      case 'v' -> 11;
      case '\\', '\'', '"', '`' -> c;
      case 'x' -> numericEscape(start, 16, 0);
      case 'u' -> numericEscape(start, 16, 4);
      case 'U' -> numericEscape(start, 16, 8);
      case '\n' -> -1;
      case 'c' -> {
        while (Chars.isLayout(charAt(at))) {
          at++;
        }
        yield -1;
      }
      default -> throw badEscape(start, "is not an escape sequence");
    };
  }

  /** Reads exactly {@code length} digits, or if that is 0, any number and a closing backslash. */
  private int numericEscape(int start, int radix, int length) {
    int first = at;
    long value = 0;
    while (Chars.digit(charAt(at), radix) >= 0 && (length == 0 || at - first < length)) {
      value = Math.min(value * radix + Chars.digit(charAt(at++), radix), Integer.MAX_VALUE);
    }
    if (at == first || at - first < length) {
      throw badEscape(start, "needs " + (length == 0 ? "" : length + " ") + "hexadecimal digits");
    }
    if (length == 0 && charAt(at) == '\\') {
      at++;
    }
    if (value > Character.MAX_CODE_POINT) {
      throw badEscape(start, "is beyond the last Unicode character");
    }
    return (int) value;
  }

  private SyntaxError badEscape(int start, String fault) {
    Span span = span(start, at);
    return new SyntaxError(
        "undefined_char_escape",
        span,
        Mistakes.clip(span.text()) + " " + fault,
        "write \\\\ for a backslash.");
  }
}
