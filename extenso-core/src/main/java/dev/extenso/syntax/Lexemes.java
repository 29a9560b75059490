package dev.extenso.syntax;

import dev.extenso.term.Atom;
import dev.extenso.text.Source;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tokens of any stretch of a source, whether or not they make a term. For one thread. */
public final class Lexemes {
  /** What a token is. Brackets of all three shapes open and close. */
  public enum Sort {
    NAME,
    VARIABLE,
    OPEN,
    CLOSE,
    COMMA,
    FULL_STOP,
    OTHER
  }

  /** A token. Only a name has an atom. */
  public record Lexeme(Sort sort, Span span, @Nullable Atom name) {}

  private final Lexer lexer;

  public Lexemes(Source source) {
    this.lexer = new Lexer(source);
  }

  /** Those that start between two offsets. A quote that is left open ends with its line. */
  public List<Lexeme> between(int from, int to) {
    List<Lexeme> found = new ArrayList<>();
    lexer.at = from;
    for (Token token = lexer.next();
        token.start < to && token.kind != Token.Kind.END_OF_TEXT;
        token = lexer.next()) {
      if ("'\"`".indexOf(lexer.charAt(token.start)) >= 0) {
        lexer.at = Math.min(lexer.at, lexer.endOfLine(token.start));
      }
      lexer.at = Math.max(lexer.at, token.start + 1);
      Atom name = token.isName() && lexer.at == token.end ? (Atom) token.value : null;
      found.add(
          new Lexeme(
              name != null ? Sort.NAME : sort(token), lexer.span(token.start, lexer.at), name));
    }
    return found;
  }

  /**
   * Where a term has its name: in front, or after the first argument. Null if it is not written.
   */
  public @Nullable Span nameOf(Atom name, Span term, List<Node> args) {
    if (args.isEmpty()) {
      return find(name, term.start(), term.end());
    }
    Span first = args.get(0).span();
    Span front = find(name, term.start(), Math.min(first.start(), term.end()));
    return front != null || args.size() > 2
        ? front
        : find(name, first.end(), args.size() == 2 ? args.get(1).span().start() : term.end());
  }

  private @Nullable Span find(Atom name, int from, int to) {
    lexer.at = from;
    while (lexer.at < to) {
      Token token = lexer.next();
      if (token.isName() && token.value == name && token.end <= to) {
        return lexer.span(token.start, token.end);
      } else if (token.kind != Token.Kind.OPEN && token.kind != Token.Kind.CLOSE) {
        break;
      }
    }
    return null;
  }

  private static Sort sort(Token token) {
    return switch (token.kind) {
      case VARIABLE -> Sort.VARIABLE;
      case OPEN, OPEN_LIST, OPEN_CURLY -> Sort.OPEN;
      case CLOSE, CLOSE_LIST, CLOSE_CURLY -> Sort.CLOSE;
      case COMMA -> Sort.COMMA;
      case FULL_STOP -> Sort.FULL_STOP;
      default -> Sort.OTHER;
    };
  }
}
