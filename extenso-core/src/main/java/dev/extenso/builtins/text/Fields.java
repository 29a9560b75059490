package dev.extenso.builtins.text;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.term.CodePoints;
import dev.extenso.term.Oversight;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;

/** Joining and splitting text at separators. */
public final class Fields {
  private Fields() {}

  @Builtin(
      name = {"atomic_list_concat", "concat_atom"},
      doc = "Joins atomic terms into an atom.",
      example = "atomic_list_concat([a, 1, \"b\"], A)",
      answer = "A = a1b")
  public static boolean join(Machine m, Term list, Term atom) {
    return isText(m, atom, joined(m, list, ""));
  }

  @Builtin(
      name = {"atomic_list_concat", "concat_atom"},
      doc = "Joins atomic terms with a separator or, if they are not all known, splits at it.",
      example = "atomic_list_concat(L, ',', 'a,b')",
      answer = "L = [a, b]")
  public static boolean join(Machine m, Term list, Term separator, Term atom) {
    String between = Text.atomic(separator, "text");
    if (m.isGround(list) || atom instanceof Var) {
      return isText(m, atom, joined(m, list, between));
    } else if (between.isEmpty()) {
      throw PrologError.domain("non_empty_atom", separator);
    }
    String text = Text.atomic(atom, "text");
    List<Term> parts = new ArrayList<>();
    int start = 0;
    for (int end = CodePoints.search(text, between, 0);
        end >= 0;
        end = CodePoints.search(text, between, start)) {
      Oversight.pace(parts.size());
      parts.add(Text.atom(m, text.substring(start, end)));
      start = end + between.length();
    }
    parts.add(Text.atom(m, text.substring(start)));
    return m.unify(list, Terms.list(parts));
  }

  @Builtin(
      name = "atomics_to_string",
      doc = "Joins atomic terms into a string.",
      example = "atomics_to_string([a, 1], S)",
      answer = "S = \"a1\"")
  public static boolean joinString(Machine m, Term list, Term string) {
    return m.unify(string, Text.string(m, joined(m, list, "")));
  }

  private static boolean isText(Machine m, Term atom, String text) {
    return atom instanceof Var
        ? m.unify(atom, Text.atom(m, text))
        : text.equals(Text.ofAtomic(atom));
  }

  private static String joined(Machine m, Term list, String separator) {
    List<String> parts = new ArrayList<>();
    long length = 0;
    for (Term item : Args.list(list)) {
      String part = Text.atomic(item, "text");
      parts.add(part);
      length += part.length() + (long) separator.length();
    }
    Args.reserve(m, length / 16);
    return String.join(separator, parts);
  }

  @Builtin(
      name = "split_string",
      doc = "Splits text at any of some separators, and strips padding from each field.",
      example = "split_string(\"a, b\", \",\", \" \", L)",
      answer = "L = [\"a\", \"b\"]")
  public static boolean split(Machine m, Term string, Term separators, Term padding, Term fields) {
    int[] text = codePoints(Text.any(string));
    String breaks = Text.any(separators);
    String pad = Text.any(padding);
    int last = text.length;
    while (last > 0 && has(pad, text[last - 1])) {
      last--;
    }
    List<Term> found = new ArrayList<>();
    for (int start = skip(text, 0, last, pad); start <= last; ) {
      int stop = start;
      while (stop < last && !has(breaks, text[stop])) {
        stop++;
      }
      int first = skip(text, start, stop, pad);
      int end = stop;
      while (end > first && has(pad, text[end - 1])) {
        end--;
      }
      found.add(Text.string(m, new String(text, first, end - first)));
      Oversight.pace(found.size());
      // A separator that is also padding takes the padding after it along.
      start = Math.max(stop + 1, skip(text, stop, last, pad));
    }
    return m.unify(fields, Terms.list(found));
  }

  private static boolean has(String characters, int character) {
    Oversight.checkIfLong(characters.length());
    return characters.indexOf(character) >= 0;
  }

  private static int skip(int[] text, int from, int to, String pad) {
    int at = from;
    while (at < to && has(pad, text[at])) {
      at++;
    }
    return at;
  }

  private static int[] codePoints(String text) {
    int[] codes = new int[Text.length(text)];
    for (int i = 0, at = 0; i < codes.length; at += Character.charCount(codes[i++])) {
      codes[i] = text.codePointAt(at);
    }
    return codes;
  }

  @Builtin(
      name = "$normalize_space",
      doc = "Text without white space at its ends, and with one space for each run of it.")
  public static boolean normalizeSpace(Machine m, Term input, Term output) {
    StringBuilder result = new StringBuilder();
    boolean gap = false;
    for (int code : codePoints(Text.any(input))) {
      if (!Character.isWhitespace(code)) {
        result.append(gap && !result.isEmpty() ? " " : "").appendCodePoint(code);
      }
      gap = Character.isWhitespace(code);
    }
    return m.unify(output, Text.string(m, result.toString()));
  }
}
