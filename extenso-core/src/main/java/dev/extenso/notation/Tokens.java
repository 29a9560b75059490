package dev.extenso.notation;

import dev.extenso.notation.Token.Kind;
import dev.extenso.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over the tokens of one clause. */
final class Tokens {
  private final List<Token> tokens;
  private final Token end;
  private int at;

  /** A full stop after the clause is allowed, out of Prolog habit. */
  Tokens(List<Token> clause) {
    Token last = clause.get(clause.size() - 1);
    boolean stop = last.kind() == Kind.DOT && clause.size() > 1;
    this.tokens = stop ? clause.subList(0, clause.size() - 1) : clause;
    Span span = last.span();
    this.end = new Token(Kind.END, new Span(span.source(), span.end(), span.end()), null);
  }

  Token peek(int ahead) {
    return at + ahead < tokens.size() ? tokens.get(at + ahead) : end;
  }

  Token next() {
    Token token = peek(0);
    at++;
    return token;
  }

  boolean take(Kind kind) {
    boolean found = peek(0).kind() == kind;
    at += found ? 1 : 0;
    return found;
  }

  Token expect(Kind kind, String wanted, @Nullable String help) {
    Token token = next();
    if (token.kind() != kind) {
      throw unexpected(token, wanted, help);
    }
    return token;
  }

  static Malformed unexpected(Token token, String wanted, @Nullable String help) {
    return new Malformed(
        token.span(), "expected " + wanted + ", but found " + token.describe(), help);
  }

  static Span between(Span first, Span last) {
    return new Span(first.source(), first.start(), last.end());
  }
}
