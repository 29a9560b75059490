package dev.extenso.notation;

import dev.extenso.notation.NotationToken.Kind;
import dev.extenso.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over the tokens of one clause. */
final class Tokens {
  private final List<NotationToken> tokens;
  private final NotationToken end;
  private int at;

  /** A full stop after the clause is allowed, out of Prolog habit. */
  Tokens(List<NotationToken> clause) {
    NotationToken last = clause.get(clause.size() - 1);
    boolean stop = last.kind() == Kind.DOT && clause.size() > 1;
    this.tokens = stop ? clause.subList(0, clause.size() - 1) : clause;
    Span span = last.span();
    this.end = new NotationToken(Kind.END, new Span(span.source(), span.end(), span.end()), null);
  }

  NotationToken peek(int ahead) {
    return at + ahead < tokens.size() ? tokens.get(at + ahead) : end;
  }

  NotationToken next() {
    NotationToken token = peek(0);
    at++;
    return token;
  }

  boolean take(Kind kind) {
    boolean found = peek(0).kind() == kind;
    at += found ? 1 : 0;
    return found;
  }

  NotationToken expect(Kind kind, String wanted, @Nullable String help) {
    NotationToken token = next();
    if (token.kind() != kind) {
      throw unexpected(token, wanted, help);
    }
    return token;
  }

  static Malformed unexpected(NotationToken token, String wanted, @Nullable String help) {
    return new Malformed(
        token.span(), "expected " + wanted + ", but found " + token.describe(), help);
  }

  static Span between(Span first, Span last) {
    return new Span(first.source(), first.start(), last.end());
  }
}
