package dev.extenso.builtins.text;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Numbers;
import dev.extenso.term.Atom;
import dev.extenso.term.CodePoints;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/** Conversions between atoms, strings, numbers and lists of characters. */
public final class Conversions {
  private Conversions() {}

  @Builtin(
      name = "atom_length",
      doc = "The number of characters in an atom.",
      example = "atom_length(hello, N)",
      answer = "N = 5")
  public static boolean atomLength(Machine m, Term atom, Term length) {
    return hasLength(m, Text.measured(atom, Text.any(atom, "atom")), length);
  }

  @Builtin(
      name = "string_length",
      doc = "The number of characters in any text.",
      example = "string_length(\"abc\", N)",
      answer = "N = 3")
  public static boolean stringLength(Machine m, Term text, Term length) {
    return hasLength(m, Text.measured(text, Text.any(text)), length);
  }

  private static boolean hasLength(Machine m, CodePoints text, Term length) {
    if (!(length instanceof Var)) {
      Args.natural(length);
    }
    return m.unifyAtomic(length, Int.of(text.length));
  }

  @Builtin(
      name = "atom_chars",
      doc = "An atom and its characters.",
      example = "atom_chars(X, [a, b])",
      answer = "X = ab")
  public static boolean atomChars(Machine m, Term atom, Term list) {
    return atom instanceof Var
        ? m.unify(atom, Text.atom(m, Text.ofList(list, true)))
        : spells(m, Text.atomic(atom, "atom"), list, true);
  }

  @Builtin(
      name = "atom_codes",
      doc = "An atom and its character codes.",
      example = "atom_codes(ab, L)",
      answer = "L = [97, 98]")
  public static boolean atomCodes(Machine m, Term atom, Term list) {
    return atom instanceof Var
        ? m.unify(atom, Text.atom(m, Text.ofList(list, false)))
        : spells(m, Text.atomic(atom, "atom"), list, false);
  }

  /** A list that is already complete may spell the text in either way, or be a string. */
  private static boolean spells(Machine m, String text, Term list, boolean chars) {
    if (list instanceof Str string) {
      return string.value.equals(text);
    }
    Args.partialList(list);
    Args.reserve(m, text.length());
    if (m.isGround(list)) {
      return text.equals(Text.ofList(list, chars));
    }
    Text.checkKnownItems(list, chars);
    return m.unify(list, Text.list(text, chars));
  }

  @Builtin(
      name = "string_chars",
      doc = "A string and its characters.",
      example = "string_chars(S, [a, b])",
      answer = "S = \"ab\"")
  public static boolean stringChars(Machine m, Term string, Term list) {
    return string instanceof Var
        ? m.unify(string, Text.string(m, Text.any(list)))
        : spells(m, Text.any(string), list, true);
  }

  @Builtin(
      name = {"string_codes", "string_to_list"},
      doc = "A string and its character codes.",
      example = "string_codes(\"ab\", L)",
      answer = "L = [97, 98]")
  public static boolean stringCodes(Machine m, Term string, Term list) {
    return string instanceof Var
        ? m.unify(string, Text.string(m, Text.any(list)))
        : spells(m, Text.any(string), list, false);
  }

  @Builtin(
      name = "char_code",
      doc = "A character and its code.",
      example = "char_code(C, 955)",
      answer = "C = λ")
  public static boolean charCode(Machine m, Term character, Term code) {
    int given = character instanceof Atom ? Text.codeOrCharacter(character) : -1;
    if (given < 0 && !(character instanceof Var)) {
      throw PrologError.type("character", character);
    } else if (given >= 0 && code instanceof Var) {
      return m.unify(code, Int.of(given));
    } else if (!(code instanceof Int) || Text.codeOrCharacter(code) < 0) {
      throw Text.notCode(code);
    }
    return m.unify(character, Text.character(Text.codeOrCharacter(code)));
  }

  @Builtin(
      name = "number_chars",
      doc = "A number and characters that spell it.",
      example = "number_chars(X, ['4', '2'])",
      answer = "X = 42")
  public static boolean numberChars(Machine m, Term number, Term list) {
    return numberList(m, number, list, true);
  }

  @Builtin(
      name = "number_codes",
      doc = "A number and character codes that spell it.",
      example = "number_codes(X, `0xff`)",
      answer = "X = 255")
  public static boolean numberCodes(Machine m, Term number, Term list) {
    return numberList(m, number, list, false);
  }

  private static boolean numberList(Machine m, Term number, Term list, boolean chars) {
    if (!(number instanceof Var || number instanceof Num)) {
      throw PrologError.type("number", number);
    } else if (number instanceof Num known && !m.isGround(list)) {
      return spells(m, Numbers.format(known), list, chars);
    }
    Num parsed = Numbers.parse(Text.ofList(list, chars));
    if (parsed == null) {
      throw PrologError.syntax("illegal_number");
    }
    return m.unify(number, parsed);
  }

  /** The number that the text spells without any layout before it, or null. */
  private static @Nullable Num parseExactly(String text) {
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    return first == '-' || first == '+' || Character.isDigit(first) ? Numbers.parse(text) : null;
  }

  @Builtin(
      name = "atom_number",
      doc = "An atom and the number that it spells. Fails if it spells none.",
      example = "atom_number('3.5', X)",
      answer = "X = 3.5")
  public static boolean atomNumber(Machine m, Term atom, Term number) {
    if (atom instanceof Var) {
      if (!(number instanceof Num known)) {
        throw Args.expected("number", number);
      }
      return m.unify(atom, Text.atom(m, Numbers.format(known)));
    }
    Num parsed = parseExactly(atom instanceof Str string ? string.value : Args.atom(atom).name);
    return parsed != null && m.unify(number, parsed);
  }

  @Builtin(
      name = "number_string",
      doc = "A number and a string that spells it. Fails if it spells none.",
      example = "number_string(X, \"42\")",
      answer = "X = 42")
  public static boolean numberString(Machine m, Term number, Term string) {
    if (string instanceof Var) {
      if (!(number instanceof Num known)) {
        throw Args.expected("number", number);
      }
      return m.unify(string, Text.string(m, Numbers.format(known)));
    }
    Num parsed = Numbers.parse(Text.any(string));
    return parsed != null && m.unify(number, parsed);
  }

  @Builtin(
      name = "name",
      doc = "An atom or a number and its character codes.",
      example = "name(X, `12`), name(Y, `a1`)",
      answer = "X = 12, Y = a1")
  public static boolean name(Machine m, Term atomic, Term list) {
    if (!(atomic instanceof Var)) {
      return spells(m, Text.atomic(atomic, "atomic"), list, false);
    }
    String text = Text.ofList(list, false);
    Num parsed = parseExactly(text);
    return m.unify(atomic, parsed == null ? Text.atom(m, text) : parsed);
  }

  @Builtin(
      name = "atom_string",
      doc = "An atom and the string with the same text.",
      example = "atom_string(A, \"hi\")",
      answer = "A = hi")
  public static boolean atomString(Machine m, Term atom, Term string) {
    if (atom instanceof Var) {
      return m.unify(atom, Text.atom(m, Text.any(string)));
    }
    String text = Text.any(atom);
    return string instanceof Var
        ? m.unify(string, Text.string(m, text))
        : text.equals(Text.any(string));
  }

  @Builtin(
      name = "string_to_atom",
      doc = "Any text and the atom with that text.",
      example = "string_to_atom(\"hi\", A)",
      answer = "A = hi")
  public static boolean stringToAtom(Machine m, Term string, Term atom) {
    return atomString(m, atom, string);
  }

  @Builtin(
      name = "text_to_string",
      doc = "Any text as a string.",
      example = "text_to_string([h, i], S)",
      answer = "S = \"hi\"")
  public static boolean textToString(Machine m, Term text, Term string) {
    return m.unify(string, Text.string(m, Text.any(text)));
  }

  @Builtin(
      name = "upcase_atom",
      doc = "Text in upper case, as an atom.",
      example = "upcase_atom('Hi there', A)",
      answer = "A = 'HI THERE'")
  public static boolean upcaseAtom(Machine m, Term text, Term upper) {
    return m.unify(upper, Text.atom(m, recase(Text.atomic(text, "atom"), true)));
  }

  @Builtin(
      name = "downcase_atom",
      doc = "Text in lower case, as an atom.",
      example = "downcase_atom('Hi', A)",
      answer = "A = hi")
  public static boolean downcaseAtom(Machine m, Term text, Term lower) {
    return m.unify(lower, Text.atom(m, recase(Text.atomic(text, "atom"), false)));
  }

  @Builtin(
      name = "string_upper",
      doc = "Text in upper case, as a string.",
      example = "string_upper(\"Hi\", S)",
      answer = "S = \"HI\"")
  public static boolean stringUpper(Machine m, Term text, Term upper) {
    return m.unify(upper, Text.string(m, recase(Text.any(text), true)));
  }

  @Builtin(
      name = "string_lower",
      doc = "Text in lower case, as a string.",
      example = "string_lower(\"Hi\", S)",
      answer = "S = \"hi\"")
  public static boolean stringLower(Machine m, Term text, Term lower) {
    return m.unify(lower, Text.string(m, recase(Text.any(text), false)));
  }

  /** Character by character, so that the length stays and the locale has no say. */
  private static String recase(String text, boolean upper) {
    StringBuilder result = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int code = text.codePointAt(at);
      result.appendCodePoint(upper ? Character.toUpperCase(code) : Character.toLowerCase(code));
      at += Character.charCount(code);
    }
    return result.toString();
  }
}
