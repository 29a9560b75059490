package dev.extenso.builtins.lists;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Oversight;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The deterministic parts of length/2 and of access by position. */
public final class Positions {
  private Positions() {}

  @Builtin(
      name = "$measure",
      doc =
          "Counts a list's cells, first completing it if its length is given. Rest is what ends it.")
  public static boolean measure(Machine m, Term list, Term length, Term rest, Term count) {
    try {
      return complete(m, list, length, rest, count);
    } catch (PrologError error) {
      throw Args.within("length", 2, error);
    }
  }

  private static boolean complete(Machine m, Term list, Term length, Term rest, Term count) {
    long wanted = length instanceof Var ? -1 : Args.natural(length);
    long cells = 0;
    Term end = list;
    while (end instanceof Struct.S2 cell && cell.functor == Functor.CONS) {
      end = cell.a1.deref();
      cells++;
    }
    m.charge(cells);
    if (end != Atom.NIL && !(end instanceof Var)) {
      throw PrologError.type("list", list);
    }
    if (end instanceof Var && wanted >= 0) {
      if (wanted < cells || !m.unify(end, variables(m, wanted - cells, Atom.NIL))) {
        return false;
      }
      end = Atom.NIL;
      cells = wanted;
    }
    return end != length && m.unify(rest, end) && m.unify(count, Int.of(cells));
  }

  private static Term variables(Machine m, long count, Term tail) {
    // From left to right, since the age of variables is their standard order.
    Term[] items = new Term[Args.reserve(m, count)];
    for (int i = 0; i < items.length; i++) {
      Oversight.pace(i);
      items[i] = m.newVar();
    }
    return Terms.list(Arrays.asList(items), tail);
  }

  @Builtin(
      name = "$nth",
      doc = "The element at an index counted from a base. A partial list is made long enough.")
  public static boolean nth(Machine m, Term base, Term index, Term list, Term element) {
    if (!Args.isInteger(index)) {
      throw Args.within("nth" + base, 3, Args.expected("integer", index));
    }
    long position = Args.clamped(index);
    if (position < ((Int) base).value) {
      return false;
    }
    Term rest = list;
    for (long skip = position - ((Int) base).value; ; skip--) {
      if (rest instanceof Var) {
        return m.unify(rest, variables(m, skip, Struct.cons(element, m.newVar())));
      }
      if (!(rest instanceof Struct.S2 cell && cell.functor == Functor.CONS)) {
        return false;
      } else if (skip == 0) {
        m.charge(position);
        return m.unify(element, cell.a0);
      }
      rest = cell.a1.deref();
    }
  }

  @Builtin(
      name = "flatten",
      effect = Effect.ORDERED,
      doc = "The leaves of a nested list.",
      example = "flatten([a, [b, [], [c]]], L)",
      answer = "L = [a, b, c]")
  public static boolean flatten(Machine m, Term nested, Term flat) {
    List<Term> leaves = new ArrayList<>();
    ArrayDeque<Term> later = new ArrayDeque<>();
    int visited = 0;
    for (Term next = nested; next != null; next = later.poll()) {
      Term part = next.deref();
      while (part instanceof Struct.S2 cell && cell.functor == Functor.CONS) {
        later.push(cell.a1);
        part = cell.a0.deref();
      }
      if (part != Atom.NIL) {
        leaves.add(part);
      }
      if ((++visited & 0xffff) == 0) {
        m.checkLimits();
      }
    }
    m.charge(leaves.size());
    return m.unify(flat, Terms.list(leaves));
  }
}
