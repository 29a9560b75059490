package dev.extenso.syntax;

import dev.extenso.syntax.Token.Kind;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Num;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run of facts of one predicate whose arguments are constants, as in {@code edge(a, 1).},
 * without building their syntax. It takes only what the parser would read the same way under any
 * operators, and leaves the rest to it.
 */
public final class RowReader {
  private final Lexer lexer;
  private final Functor functor;
  private final boolean strings;
  private final boolean plainName;
  private int start;

  RowReader(Lexer lexer, Functor functor, boolean strings) {
    this.lexer = lexer;
    this.functor = functor;
    this.strings = strings;
    String name = functor.name.name;
    this.plainName =
        !name.isEmpty() && Chars.startsName(name.charAt(0)) && Quoting.atom(name).equals(name);
  }

  /** The next clause if it is such a fact. Otherwise null, and nothing has been read. */
  public @Nullable Struct next() {
    int before = lexer.at;
    Struct row = plainName ? row() : null;
    if (row == null) {
      lexer.at = before;
    }
    return row;
  }

  /** Where the last fact stands, without its full stop. */
  public Span span() {
    return lexer.span(start, lexer.at - 1);
  }

  private @Nullable Struct row() {
    skipBlanks();
    start = lexer.at;
    if (!lexer.text.startsWith(functor.name.name, start)) {
      return null;
    }
    lexer.at += functor.name.name.length();
    Term[] args = new Term[functor.arity];
    for (int i = 0; i < args.length; i++) {
      Term constant = accept(i == 0 ? '(' : ',') ? constant() : null;
      if (constant == null) {
        return null;
      }
      args[i] = constant;
      skipBlanks();
    }
    boolean ends = accept(')') && accept('.') && Chars.isLayout(lexer.charAt(lexer.at));
    return ends ? Struct.of(functor, args) : null;
  }

  private @Nullable Term constant() {
    skipBlanks();
    Atom word = lexer.word();
    if (word != null) {
      return word;
    }
    boolean negative = Chars.isDigit(lexer.charAt(lexer.at + 1)) && accept('-');
    Token token = lexer.next();
    if (token.value instanceof Num number) {
      return negative ? Numbers.negate(number) : number;
    }
    return token.isName() || (strings && token.kind == Kind.DOUBLE_QUOTED) ? token.value : null;
  }

  private boolean accept(char expected) {
    boolean found = lexer.charAt(lexer.at) == expected;
    lexer.at += found ? 1 : 0;
    return found;
  }

  private void skipBlanks() {
    while (Chars.isLayout(lexer.charAt(lexer.at))) {
      lexer.at++;
    }
  }
}
