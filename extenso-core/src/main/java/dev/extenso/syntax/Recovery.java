package dev.extenso.syntax;

import dev.extenso.syntax.Token.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Goes over a faulty clause again to find where the next one starts. Seeing the whole clause can
 * also show a likelier cause than the token at which the parser stopped.
 */
final class Recovery {
  private final Lexer lexer;
  private final Mistakes mistakes;
  private final SyntaxError error;
  private final int fault;

  Recovery(Lexer lexer, Operators operators, SyntaxError error) {
    this.lexer = lexer;
    this.mistakes = new Mistakes(lexer, operators);
    this.error = error;
    this.fault = error.diagnostic.span().start();
  }

  /** Moves the lexer past the clause that begins at {@code start}; returns what to report. */
  SyntaxError skip(int start) {
    SyntaxError cause = error;
    int resume = error.resume;
    lexer.at = start;
    Token previous = null;
    while (true) {
      Token token = lexer.next();
      if (token.endsClause() || (resume >= 0 && token.start >= resume)) {
        lexer.at = token.endsClause() ? token.end : token.start;
        return cause;
      }
      if (isRunawayQuote(token)) {
        // What followed the quote was read inside out, so the quote is the real fault.
        cause = token.start <= fault && cause == error ? lexer.unclosedQuote(token.start) : cause;
        resume = -1;
        lexer.at = lexer.endOfLine(token.start);
        if (lexer.text.substring(token.start, lexer.at).stripTrailing().endsWith(".")) {
          return cause;
        }
      } else if (cause == error && token.start <= fault) {
        SyntaxError likelier = likelierCause(previous, token);
        if (likelier != null) {
          lexer.at = likelier.resume;
          return likelier;
        }
      }
      previous = token;
    }
  }

  private @Nullable SyntaxError likelierCause(@Nullable Token previous, Token token) {
    if (previous == null) {
      String text = lexer.text;
      boolean comment = text.startsWith("//", token.start) || text.startsWith("#", token.start);
      return comment ? mistakes.foreignComment(token) : null;
    }
    boolean startsRule =
        lexer.charAt(token.start - 1) == '\n'
            && error.reason.equals("operator_clash")
            && (lexer.text.startsWith(":-", fault) || lexer.text.startsWith("-->", fault))
            && lexer.endOfLine(token.start) > fault;
    return startsRule ? mistakes.missingFullStop(previous, token) : null;
  }

  /**
   * Quoted text may span lines, but in a faulty clause it has probably lost its closing quote if it
   * never ends, swallows the end of a clause, or comes right before the fault.
   */
  private boolean isRunawayQuote(Token token) {
    int quote = lexer.charAt(token.start);
    if (quote != '\'' && quote != '"' && quote != '`') {
      return false;
    }
    if (token.kind == Kind.ERROR && token.end == lexer.text.length()) {
      return lexer.charAt(token.end - 1) != quote || fault == token.start;
    }
    String text = lexer.text.substring(token.start, token.end);
    int newline = text.indexOf('\n');
    return newline > 0
        && text.charAt(newline - 1) != '\\'
        && (token.end == fault || text.contains(".\n"));
  }
}
