package dev.extenso.builtins.io;

import dev.extenso.builtins.numbers.Evaluation;
import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** Dereferenced arguments as characters, text and numbers, with the standard's errors. */
final class Expect {
  private Expect() {}

  static Num value(Machine m, Term expression) {
    if (expression instanceof Num number) {
      return number;
    }
    Term result = m.newVar();
    Evaluation.is(m, result, expression);
    return (Num) result.deref();
  }

  /** The code point of a one-character atom, or -1. */
  static int codeOf(Term term) {
    return term instanceof Atom ? Text.codeOrCharacter(term) : -1;
  }

  static int character(Term term) {
    if (codeOf(Args.bound(term)) < 0) {
      throw PrologError.type("character", term);
    }
    return codeOf(term);
  }

  static int code(Term term) {
    long code = Args.clamped(term);
    if (code < 0 || code > Character.MAX_CODE_POINT) {
      throw PrologError.representation("character_code");
    }
    return (int) code;
  }

  static int characterOrCode(Term term) {
    int code = Text.codeOrCharacter(term);
    return code >= 0 ? code : code(term);
  }

  /** As {@link Text#any(Term)}, but null instead of an error. */
  static @Nullable String textOrNull(Term term) {
    try {
      return term instanceof Stream ? null : Text.any(term);
    } catch (PrologError notText) {
      return null;
    }
  }
}
