package dev.extenso.syntax;

import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import org.jspecify.annotations.Nullable;

/** A token and its place. */
final class Token {
  enum Kind {
    NAME,
    QUOTED_NAME,
    VARIABLE,
    NUMBER,
    DOUBLE_QUOTED,
    BACK_QUOTED,
    OPEN,
    CLOSE,
    OPEN_LIST,
    CLOSE_LIST,
    OPEN_CURLY,
    CLOSE_CURLY,
    COMMA,
    BAR,
    FULL_STOP,
    END_OF_TEXT,
    ERROR
  }

  final Kind kind;
  final int start;
  final int end;

  /** The atom of a name, comma or bar, a number, or quoted text as a string. */
  final Atomic value;

  /** What is wrong, if this is an error. */
  @Nullable SyntaxError error;

  /** The next token, once the parser has looked at it. */
  @Nullable Token next;

  Token(Kind kind, int start, int end, Atomic value) {
    this.kind = kind;
    this.start = start;
    this.end = end;
    this.value = value;
  }

  Token(Kind kind, int start, int end) {
    this(kind, start, end, Atom.NIL);
  }

  boolean isName() {
    return kind == Kind.NAME || kind == Kind.QUOTED_NAME;
  }

  boolean endsClause() {
    return kind == Kind.FULL_STOP || kind == Kind.END_OF_TEXT;
  }

  /** Whether no term can start here. */
  boolean endsTerm() {
    return endsClause() || isCloser() || kind == Kind.COMMA || kind == Kind.BAR;
  }

  boolean isCloser() {
    return kind == Kind.CLOSE || kind == Kind.CLOSE_LIST || kind == Kind.CLOSE_CURLY;
  }
}
