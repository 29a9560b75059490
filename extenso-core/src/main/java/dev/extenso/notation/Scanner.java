package dev.extenso.notation;

import dev.extenso.notation.NotationToken.Kind;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Real;
import dev.extenso.term.Str;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits the paper's notation into tokens, in its Unicode and ASCII spellings. */
final class Scanner {
  private final Source source;
  private final String text;
  private int at;

  private Scanner(Source source) {
    this.source = source;
    this.text = source.text();
  }

  static List<NotationToken> scan(Source source, List<SourceDiagnostic> diagnostics) {
    Scanner scanner = new Scanner(source);
    List<NotationToken> tokens = new ArrayList<>();
    while (true) {
      try {
        if (!scanner.skipLayout()) {
          return tokens;
        }
        tokens.add(scanner.token());
      } catch (Malformed error) {
        diagnostics.add(error.diagnostic);
        tokens.add(new NotationToken(Kind.INVALID, error.diagnostic.span(), null));
        scanner.skipLine();
      }
    }
  }

  /** Whether a character may go on a name or variable. */
  static boolean isWordPart(int c) {
    return c != 'λ' && (Character.isLetterOrDigit(c) || c == '_' || (c >= '₀' && c <= '₉'));
  }

  static boolean startsVariable(int c) {
    return c == '_' || Character.isUpperCase(c) || Character.isTitleCase(c);
  }

  private int peek(int ahead) {
    return at + ahead < text.length() ? text.codePointAt(at + ahead) : -1;
  }

  private void skipLine() {
    while (at < text.length() && text.charAt(at) != '\n') {
      at++;
    }
  }

  private boolean skipLayout() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
        at++;
      } else if (c == '%') {
        skipLine();
      } else if (text.startsWith("/*", at)) {
        int start = at;
        int end = text.indexOf("*/", at + 2);
        at = end < 0 ? text.length() : end + 2;
        if (end < 0) {
          throw new Malformed(
              new Span(source, start, start + 2), "this comment never ends", "end it with */");
        }
      } else {
        return true;
      }
    }
    return false;
  }

  private NotationToken token() {
    int c = peek(0);
    if (isDigit(0) || (c == '-' && isDigit(1))) {
      return number();
    }
    if (isWordPart(c)) {
      return word();
    }
    return switch (c) {
      case '\'', '"' -> quoted((char) c);
      case '←' -> sign(Kind.IF, 1);
      case 'λ' -> sign(Kind.LAMBDA, 1);
      case '\\' -> peek(1) == '/' ? sign(Kind.OR, 2) : sign(Kind.LAMBDA, 1);
      case '∃' -> sign(Kind.EXISTS, 1);
      case '∧', '⋀' -> sign(Kind.AND, 1);
      case '∨', '⋁' -> sign(Kind.OR, 1);
      case '≈', '=' -> sign(Kind.EQUALS, 1);
      case '→' -> sign(Kind.ARROW, 1);
      case '.' -> sign(Kind.DOT, 1);
      case ',' -> sign(Kind.COMMA, 1);
      case '|' -> sign(Kind.BAR, 1);
      case '(' -> sign(Kind.OPEN, 1);
      case ')' -> sign(Kind.CLOSE, 1);
      case '[' -> sign(Kind.OPEN_LIST, 1);
      case ']' -> sign(Kind.CLOSE_LIST, 1);
      case '□' -> constant(Kind.LITERAL, at++, Int.of(1));
      default -> pair(c);
    };
  }

  private NotationToken pair(int c) {
    if (text.startsWith("<-", at)) {
      return sign(Kind.IF, 2);
    } else if (text.startsWith("/\\", at)) {
      return sign(Kind.AND, 2);
    } else if (text.startsWith("::", at)) {
      return sign(Kind.HAS_TYPE, 2);
    } else if (text.startsWith("->", at)) {
      return sign(Kind.ARROW, 2);
    }
    boolean neck = text.startsWith(":-", at);
    Span span = new Span(source, at, at + (neck ? 2 : Character.charCount(c)));
    String help =
        neck
            ? "a clause is written p ← λX.(q X); Prolog's syntax belongs in a .hopl file"
            : switch (c) {
              case ';' -> "disjunction is written ∨ or \\/";
              case '{', '}' -> "write a relation as a union of lambdas: λX.(X ≈ a) ∨ (X ≈ b)";
              case '¬', '∀' -> "H has only ∧, ∨, ≈ and ∃";
              default ->
                  "there are no operators here: quote the name and put it first, as in ('+' X 1)";
            };
    String found = text.substring(span.start(), span.end());
    throw new Malformed(span, "`" + found + "` is not part of the paper's notation", help);
  }

  private NotationToken sign(Kind kind, int length) {
    at += length;
    return new NotationToken(kind, new Span(source, at - length, at), null);
  }

  private NotationToken constant(Kind kind, int start, @Nullable Atomic value) {
    return new NotationToken(kind, new Span(source, start, at), value);
  }

  private NotationToken word() {
    int start = at;
    boolean variable = startsVariable(peek(0));
    while (isWordPart(peek(0)) || (variable && (peek(0) == '\'' || peek(0) == '′'))) {
      at += Character.charCount(peek(0));
    }
    if (variable) {
      return constant(Kind.VARIABLE, start, null);
    }
    String name = text.substring(start, at);
    return name.equals("exists")
        ? constant(Kind.EXISTS, start, null)
        : constant(Kind.NAME, start, Atom.of(name));
  }

  private boolean isDigit(int ahead) {
    return peek(ahead) >= '0' && peek(ahead) <= '9';
  }

  private void skipDigits() {
    do {
      at++;
    } while (isDigit(0));
  }

  private NotationToken number() {
    int start = at;
    skipDigits();
    int whole = at;
    if (peek(0) == '.' && isDigit(1)) {
      skipDigits();
    }
    if (peek(0) == 'e' || peek(0) == 'E') {
      boolean signed = peek(1) == '-' || peek(1) == '+';
      if (isDigit(signed ? 2 : 1)) {
        at += signed ? 1 : 0;
        skipDigits();
      }
    }
    String digits = text.substring(start, at);
    if (at > whole) {
      double value = Double.parseDouble(digits);
      if (text.startsWith("Inf", at) || text.startsWith("NaN", at)) {
        value *= peek(0) == 'I' ? Double.POSITIVE_INFINITY : Double.NaN;
        at += 3;
      }
      return endNumber(start, new Real(value));
    }
    return endNumber(start, Num.of(Huge.PIECES.parse(digits, 10)));
  }

  private NotationToken endNumber(int start, Atomic value) {
    if (isWordPart(peek(0))) {
      throw new Malformed(
          new Span(source, start, at + 1),
          "a number runs into a name",
          "numbers are decimal, and a space separates arguments");
    }
    return constant(Kind.LITERAL, start, value);
  }

  private NotationToken quoted(char quote) {
    int start = at++;
    StringBuilder content = new StringBuilder();
    while (peek(0) != quote || peek(1) == quote) {
      int c = peek(0);
      if (c == -1 || c == '\n') {
        throw new Malformed(
            new Span(source, start, start + 1),
            "this quote is not closed on its line",
            "close it with " + quote + "; a new line is written \\n");
      }
      at += c == quote ? 2 : Character.charCount(c);
      content.appendCodePoint(c == '\\' ? escape() : c);
    }
    at++;
    return quote == '"'
        ? constant(Kind.LITERAL, start, new Str(content.toString()))
        : constant(Kind.NAME, start, Atom.of(content.toString()));
  }

  private int escape() {
    int start = at - 1;
    int known = "abfnrtv\\'\"`".indexOf(peek(0));
    if (known >= 0) {
      at++;
      return "\007\b\f\n\r\t\013\\'\"`".charAt(known);
    }
    if (peek(0) == 'x') {
      int code = 0;
      while (code <= Character.MAX_CODE_POINT && Character.digit(peek(1), 16) >= 0) {
        code = code * 16 + Character.digit(peek(1), 16);
        at++;
      }
      if (at > start + 1 && peek(1) == '\\' && code <= Character.MAX_CODE_POINT) {
        at += 2;
        return code;
      }
    }
    throw new Malformed(
        new Span(source, start, Math.min(at + 1, text.length())),
        "unknown escape sequence",
        "write \\\\ for a backslash, or \\x41\\ for a character by its code");
  }
}
