package dev.extenso.notation;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Real;
import dev.extenso.term.Slot;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Writes individuals in the paper's notation: {@code (f a [X|T])}. */
final class TermPrinter {
  private TermPrinter() {}

  static void write(Term root, IntFunction<String> names, StringBuilder out) {
    ArrayDeque<Object> later = new ArrayDeque<>();
    for (Object next = root; next != null; next = later.poll()) {
      if (next instanceof Slot slot) {
        out.append(names.apply(slot.index));
      } else if (next instanceof Struct list && list.is(Functor.CONS)) {
        List<Term> items = new ArrayList<>();
        Term tail = Terms.items(list, items);
        later.push("]");
        if (tail != Atom.NIL) {
          later.push(tail);
          later.push("|");
        }
        for (int i = items.size() - 1; i >= 0; i--) {
          later.push(items.get(i));
          later.push(i == 0 ? "[" : ", ");
        }
      } else if (next instanceof Struct struct) {
        out.append('(').append(name(struct.name())).append(struct.arity() == 0 ? "()" : "");
        later.push(")");
        for (int i = struct.arity() - 1; i >= 0; i--) {
          later.push(struct.arg(i));
          later.push(" ");
        }
      } else if (next instanceof Atom atom) {
        out.append(atom == Atom.NIL ? "[]" : name(atom));
      } else if (next instanceof Str string) {
        out.append(quote(string.value, '"'));
      } else if (next instanceof Real real && !Double.isFinite(real.value)) {
        out.append(Double.isNaN(real.value) ? "1.5NaN" : real.value < 0 ? "-1.0Inf" : "1.0Inf");
      } else {
        out.append(next);
      }
    }
  }

  static String name(Atom atom) {
    String name = atom.name;
    boolean plain =
        !name.isEmpty()
            && Character.isLetter(name.codePointAt(0))
            && !Scanner.startsVariable(name.codePointAt(0))
            && !name.equals("exists");
    for (int i = 0; plain && i < name.length(); i++) {
      plain = Scanner.isWordPart(name.charAt(i));
    }
    return plain ? name : quote(name, '\'');
  }

  private static String quote(String text, char quote) {
    StringBuilder out = new StringBuilder().append(quote);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == quote || c == '\\') {
        out.append('\\').append(c);
      } else if (c == '\n') {
        out.append("\\n");
      } else if (Character.isISOControl(c)) {
        out.append("\\x").append(Integer.toHexString(c)).append('\\');
      } else {
        out.append(c);
      }
    }
    return out.append(quote).toString();
  }
}
