package dev.extenso.syntax;

import dev.extenso.syntax.Token.Kind;
import dev.extenso.term.Functor;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source clause by clause. A clause with a syntax error is reported and skipped. The
 * operators and the quote flags may change between clauses: nothing is read ahead of a full stop.
 */
public final class Parser {
  private final Lexer lexer;
  private final Operators operators;
  private final TermParser terms;
  private final Consumer<SourceDiagnostic> errors;
  private String reason = "";

  public Parser(Source source, Operators operators, Consumer<SourceDiagnostic> errors) {
    this.lexer = new Lexer(source);
    this.operators = operators;
    this.terms = new TermParser(lexer, operators);
    this.errors = errors;
    int start = lexer.charAt(0) == 0xFEFF ? 1 : 0;
    if (lexer.text.startsWith("#!", start)) {
      lexer.at = lexer.endOfLine(0);
    }
  }

  /** Sets what {@code "text"} is read as; at first, a string. */
  public Parser doubleQuotes(Quotes meaning) {
    terms.doubleQuotes = meaning;
    return this;
  }

  /** Sets what text in back quotes is read as; at first, codes. */
  public Parser backQuotes(Quotes meaning) {
    terms.backQuotes = meaning;
    return this;
  }

  /** The next clause that is well formed, or null at the end of the source. */
  public @Nullable Node next() {
    while (true) {
      int start = lexer.at;
      try {
        return terms.clause(false);
      } catch (SyntaxError error) {
        recover(start, error);
      }
    }
  }

  /** A quicker reader for the facts of one predicate that come next. It moves this parser on. */
  public RowReader rows(Functor functor) {
    return new RowReader(lexer, functor, terms.doubleQuotes == Quotes.STRING);
  }

  /** The next clause only: null after an error, as well as at the end of the source. */
  public @Nullable Node first(boolean stopOptional) {
    int start = lexer.at;
    try {
      return terms.clause(stopOptional);
    } catch (SyntaxError error) {
      recover(start, error);
      return null;
    }
  }

  /** The whole source as one term, whose full stop may be left out. Null after an error. */
  public @Nullable Node goal() {
    int start = lexer.at;
    try {
      Node goal = terms.clause(true);
      if (goal == null) {
        throw new SyntaxError(
            "end_of_file",
            lexer.span(0, 0),
            "the goal is empty",
            "write one, as in member(X, [a]).");
      }
      Token extra = lexer.next();
      if (extra.kind == Kind.END_OF_TEXT) {
        return goal;
      }
      report(
          new SyntaxError(
              "end_of_clause_expected",
              lexer.span(extra.start, extra.end),
              "there is more text after the full stop",
              "join goals with commas."));
    } catch (SyntaxError error) {
      recover(start, error);
    }
    return null;
  }

  /** Goes on reading from an offset. */
  public Parser from(int offset) {
    lexer.at = offset;
    return this;
  }

  /** Whether only layout and comments are left. */
  public boolean isAtEnd() {
    int start = lexer.at;
    boolean end = lexer.next().kind == Kind.END_OF_TEXT;
    lexer.at = start;
    return end;
  }

  /** The offset up to which the source has been read. */
  public int offset() {
    return lexer.at;
  }

  /** The last error as the argument of {@code syntax_error/1}, such as operator_expected. */
  public String errorReason() {
    return reason;
  }

  /**
   * The offset just after the first full stop that ends a clause, or -1 if there is none yet. An
   * interactive reader uses it to tell whether to wait for another line.
   */
  public static int endOfClause(String text) {
    Lexer lexer = new Lexer(new Source("", text));
    Token token = lexer.next();
    while (!token.endsClause()) {
      token = lexer.next();
    }
    return token.kind == Kind.FULL_STOP ? token.end : -1;
  }

  private void report(SyntaxError error) {
    reason = error.reason;
    errors.accept(error.diagnostic);
  }

  /** Reports the error in the clause that begins at {@code start}, and moves past that clause. */
  private void recover(int start, SyntaxError error) {
    report(new Recovery(lexer, operators, error).skip(start));
  }
}
