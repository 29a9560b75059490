package dev.extenso.builtins.io;

import dev.extenso.builtins.numbers.Evaluation;
import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Numbers;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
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
    return term instanceof Atom atom
            && !atom.name.isEmpty()
            && atom.name.length() == Character.charCount(atom.name.codePointAt(0))
        ? atom.name.codePointAt(0)
        : -1;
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
    String text = term instanceof Num ? null : textOrNull(term);
    return text != null && text.codePointCount(0, text.length()) == 1
        ? text.codePointAt(0)
        : code(term);
  }

  /** The characters of an atom, a string, a number, or a list of codes or characters; else null. */
  static @Nullable String textOrNull(Term term) {
    if (term instanceof Atom atom) {
      return atom == Atom.NIL ? "" : atom.name;
    } else if (term instanceof Str string) {
      return string.value;
    } else if (term instanceof Num number) {
      return Numbers.format(number);
    }
    List<Term> items = new ArrayList<>();
    if (Terms.items(term, items) != Atom.NIL) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    for (Term item : items) {
      long code = item instanceof Int number ? number.value : codeOf(item);
      if (code < 0 || code > Character.MAX_CODE_POINT) {
        return null;
      }
      text.appendCodePoint((int) code);
    }
    return text.toString();
  }

  static String text(Term term) {
    String text = textOrNull(Args.bound(term));
    if (text == null) {
      throw PrologError.type("text", term);
    }
    return text;
  }
}
