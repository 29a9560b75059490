package dev.extenso.notation;

import dev.extenso.term.Atomic;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * A word or sign of the paper's notation.
 *
 * @param value the constant that a {@link Kind#NAME} or {@link Kind#LITERAL} stands for
 */
record NotationToken(Kind kind, Span span, @Nullable Atomic value) {
  enum Kind {
    NAME,
    LITERAL,
    VARIABLE,
    IF,
    LAMBDA,
    EXISTS,
    AND,
    OR,
    EQUALS,
    DOT,
    COMMA,
    BAR,
    OPEN,
    CLOSE,
    OPEN_LIST,
    CLOSE_LIST,
    HAS_TYPE,
    ARROW,
    /** Text that is no token. It has been reported already. */
    INVALID,
    END
  }

  String text() {
    return span.source().text().substring(span.start(), span.end());
  }

  boolean startsLine() {
    return span.start() == 0 || span.source().text().charAt(span.start() - 1) == '\n';
  }

  /** How a message refers to this token. */
  String describe() {
    return kind == Kind.END ? "the end of the clause" : "`" + text() + "`";
  }
}
