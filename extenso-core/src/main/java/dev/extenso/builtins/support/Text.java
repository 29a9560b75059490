package dev.extenso.builtins.support;

import dev.extenso.machine.Machine;
import dev.extenso.syntax.Numbers;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.CodePoints;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Textual;
import dev.extenso.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between terms and text. A character is a Unicode code point. */
public final class Text {
  private Text() {}

  /** The text of an atom, a number or a string; else null. */
  public static @Nullable String ofAtomic(Term term) {
    if (term instanceof Atom atom) {
      return atom.name;
    } else if (term instanceof Str string) {
      return string.value;
    } else if (term instanceof Num number) {
      return Numbers.format(number);
    }
    return term instanceof Atomic ? term.toString() : null;
  }

  /** The text of an atomic term; else an error that names the expected type. */
  public static String atomic(Term term, String expected) {
    String text = ofAtomic(term);
    if (text == null) {
      throw Args.expected(expected, term);
    }
    return text;
  }

  /** The text of an atomic term or of a list of characters or codes; {@code []} is empty. */
  public static String any(Term term) {
    return term == Atom.NIL ? "" : any(term, "text");
  }

  /** As {@link #any(Term)}, but {@code []} is an atom. */
  public static String any(Term term, String expected) {
    if (term instanceof Struct cell && cell.functor == Functor.CONS) {
      return ofList(term, !(cell.arg(0).deref() instanceof Int));
    }
    return atomic(term, expected);
  }

  /**
   * The text of a string, or of a list of characters or of codes.
   *
   * @param chars which of the two an error should ask for
   */
  public static String ofList(Term list, boolean chars) {
    if (list instanceof Str string) {
      return string.value;
    }
    StringBuilder text = new StringBuilder();
    List<Term> items = Args.list(list);
    boolean codes = !items.isEmpty() && items.get(0) instanceof Int;
    for (Term item : items) {
      int code = codes == (item instanceof Int) ? codeOrCharacter(item) : -1;
      if (code < 0) {
        throw chars || item instanceof Var ? Args.expected("character", item) : notCode(item);
      }
      text.appendCodePoint(code);
    }
    return text.toString();
  }

  /** Raises an error if a list, partial or not, has an item that is bound but is no character. */
  public static void checkKnownItems(Term list, boolean chars) {
    Term rest = list;
    for (; rest instanceof Struct.S2 cell && rest.is(Functor.CONS); rest = cell.a1.deref()) {
      Term item = cell.a0.deref();
      if (!(item instanceof Var) && codeOrCharacter(item) < 0) {
        throw chars ? PrologError.type("character", item) : notCode(item);
      }
    }
  }

  /** The code of a one-character atom or string, or a valid code itself; else -1. */
  public static int codeOrCharacter(Term term) {
    if (term instanceof Int code) {
      return code.value >= 0 && code.value <= Character.MAX_CODE_POINT ? (int) code.value : -1;
    }
    String text = term instanceof Atom atom ? atom.name : term instanceof Str s ? s.value : "";
    return !text.isEmpty() && text.length() == Character.charCount(text.codePointAt(0))
        ? text.codePointAt(0)
        : -1;
  }

  /** The error for a term that is not a character code. */
  public static PrologError notCode(Term term) {
    return Args.isInteger(term)
        ? PrologError.representation("character_code")
        : Args.expected("integer", term);
  }

  /** The atom for a text that has just been made, for which the branch is charged. */
  public static Atom atom(Machine m, String text) {
    m.charge(text.length());
    return Atom.of(text);
  }

  /** The same for a string. */
  public static Str string(Machine m, String text) {
    m.charge(text.length());
    return new Str(text);
  }

  public static Atom character(int code) {
    return Atom.of(Character.toString(code));
  }

  /** The characters of a term's text. A long atom or string is measured only once. */
  public static CodePoints measured(Term term, String text) {
    return term instanceof Textual textual && term != Atom.NIL
        ? textual.codePoints()
        : new CodePoints(text);
  }

  public static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  public static Term chars(String text) {
    return list(text, true);
  }

  public static Term codes(String text) {
    return list(text, false);
  }

  public static Term list(String text, boolean chars) {
    Term list = Atom.NIL;
    for (int end = text.length(); end > 0; ) {
      int code = text.codePointBefore(end);
      list = Struct.cons(chars ? character(code) : Int.of(code), list);
      end -= Character.charCount(code);
    }
    return list;
  }
}
