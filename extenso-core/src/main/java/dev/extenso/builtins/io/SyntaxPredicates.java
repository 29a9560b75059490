package dev.extenso.builtins.io;

import dev.extenso.builtins.state.Dependence;
import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Operator;
import dev.extenso.syntax.Operators;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The tables that govern reading: operators and character conversions. */
public final class SyntaxPredicates {
  private SyntaxPredicates() {}

  @Builtin(
      name = "op",
      effect = Effect.SIDE_EFFECT,
      doc = "Declares an operator, or a list of them; priority 0 removes it.",
      example = "op(700, xfx, likes), writeq(likes(ann, bo)), nl",
      answer = "ann likes bo\ntrue")
  public static void op(Machine m, Term priority, Term type, Term names) {
    Operators changed = m.session.operators().copy();
    changed.declare(priority, type, names);
    m.session.set(Operators.class, changed);
    Dependence.settingChanged(m);
  }

  @Builtin(
      name = "current_op",
      effect = Effect.SIDE_EFFECT,
      doc = "A name is an operator with this priority and type.",
      example = "current_op(P, T, mod)",
      answer = "P = 400, T = yfx")
  public static @Nullable Cont currentOp(
      Machine m, Term priority, Term type, Term name, Cont next) {
    boolean inRange =
        priority instanceof Int level && level.value >= 0 && level.value <= Operators.MAX_PRIORITY;
    if (!inRange && !(priority instanceof Var)) {
      throw PrologError.domain("operator_priority", priority);
    }
    boolean known = type instanceof Atom atom && Operator.Type.named(atom.name) != null;
    if (!known && !(type instanceof Var)) {
      throw PrologError.domain("operator_specifier", type);
    }
    if (!(name instanceof Var)) {
      Args.atom(name);
    }
    Term pattern = Struct.of("op", priority, type, name);
    List<Term> found = new ArrayList<>();
    for (Operator operator : m.session.operators().all()) {
      if (name instanceof Var || operator.name() == name) {
        Atom spelling = Atom.of(operator.type().spelling());
        found.add(Struct.of("op", Int.of(operator.priority()), spelling, operator.name()));
      }
    }
    return m.alternatives(pattern, found.iterator(), next);
  }

  @Builtin(
      name = "char_conversion",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Makes read/1 take one character for another outside quotes, while the flag "
              + "char_conversion is true.",
      example = "char_conversion(a, b), current_char_conversion(a, X)",
      answer = "X = b")
  public static void charConversion(Machine m, Term from, Term to) {
    Args.bound(to);
    CharacterConversion.of(m).table.put(character(from), character(to));
  }

  private static int character(Term term) {
    if (Expect.codeOf(Args.bound(term)) < 0) {
      throw PrologError.representation("character");
    }
    return Expect.codeOf(term);
  }

  @Builtin(
      name = "current_char_conversion",
      effect = Effect.SIDE_EFFECT,
      doc = "Reading converts one character to another.",
      example = "current_char_conversion(a, X)",
      answer = "X = a")
  public static @Nullable Cont currentCharConversion(Machine m, Term from, Term to, Cont next) {
    Map<Integer, Integer> table = CharacterConversion.of(m).table;
    Set<Integer> sources = new TreeSet<>(table.keySet());
    for (Term given : List.of(from, to)) {
      if (!(given instanceof Var)) {
        sources.add(Expect.character(given));
      }
    }
    for (int c = 0; c <= 0xFF && from instanceof Var && to instanceof Var; c++) {
      sources.add(c);
    }
    List<Term> pairs = new ArrayList<>();
    for (int c : sources) {
      Atom target = Atom.of(Character.toString(table.getOrDefault(c, c)));
      pairs.add(Struct.of(Functor.MINUS, Text.character(c), target));
    }
    return m.alternatives(Struct.of(Functor.MINUS, from, to), pairs.iterator(), next);
  }
}
