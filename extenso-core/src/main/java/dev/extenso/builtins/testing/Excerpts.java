package dev.extenso.builtins.testing;

import dev.extenso.machine.Machine;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.HashMap;
import java.util.Map;

/** Writes the terms of one report: a variable has one name throughout, and a huge term is cut. */
final class Excerpts {
  private static final int WIDTH = 2000;
  private static final int DEPTH = 200;

  private final Map<Term, String> names = new HashMap<>();
  private final Machine m;

  Excerpts(Machine m) {
    this.m = m;
  }

  String show(Term term) {
    boolean large = Terms.size(term, 10 * WIDTH) == 10 * WIDTH;
    String text =
        TermWriter.readable(m.session.operators())
            .maxDepth(large ? DEPTH : 0)
            .namer(leaf -> names.computeIfAbsent(leaf, unnamed -> name(names.size())))
            .progress(
                characters -> {
                  m.charge(characters);
                  m.checkLimits();
                })
            .write(term);
    return text.codePointCount(0, text.length()) > WIDTH
        ? text.substring(0, text.offsetByCodePoints(0, WIDTH)) + "..."
        : text;
  }

  /** An atom or a string without quotes, for names and reasons. */
  String plain(Term term) {
    Term value = term.deref();
    return value instanceof Atom atom
        ? atom.name
        : value instanceof Str text ? text.value : show(value);
  }

  private static String name(int index) {
    return "_" + (char) ('A' + index % 26) + (index < 26 ? "" : index / 26);
  }
}
