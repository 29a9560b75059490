package dev.extenso.builtins.terms;

import static dev.extenso.machine.Effect.ORDERED;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Unifiability, subsumption and the standard order of terms. */
public final class Comparison {
  private static final Atom LESS = Atom.of("<");
  private static final Atom EQUAL = Atom.of("=");
  private static final Atom GREATER = Atom.of(">");

  private Comparison() {}

  @Builtin(
      name = "\\=",
      traits = {Trait.OBSERVER, Trait.FILTER},
      effect = ORDERED,
      doc = "The terms do not unify now. See dif/2 for the logical form.",
      example = "f(a) \\= f(b)")
  public static boolean notUnifiable(Machine m, Term left, Term right) {
    if (left instanceof Atomic && right instanceof Atomic) {
      return !left.equals(right);
    }
    int position = m.trailTop;
    long mark = m.mark;
    m.attempt();
    boolean unified = m.unify(left, right);
    boolean wakes = unified && m.wake(Cont.STOP) != Cont.STOP;
    m.abandon(position, mark);
    // Frozen goals have a say, and only a proof can run them.
    return wakes ? m.once(Struct.of("\\+", Struct.of(Functor.EQUALS, left, right))) : !unified;
  }

  @Builtin(
      name = "unify_with_occurs_check",
      doc = "The same as =/2, which always has the occurs check.",
      example = "unify_with_occurs_check(X, f(X))",
      answer = "false")
  public static boolean unify(Machine m, Term left, Term right) {
    return m.unify(left, right);
  }

  @Builtin(
      name = "==",
      traits = {Trait.OBSERVER, Trait.FILTER},
      effect = ORDERED,
      doc = "The terms are identical.",
      example = "f(X) == f(X)")
  public static boolean identical(Machine m, Term left, Term right) {
    return left == right
        || (left instanceof Struct ? Order.identical(left, right, m) : left.equals(right));
  }

  @Builtin(
      name = "\\==",
      traits = {Trait.OBSERVER, Trait.FILTER},
      effect = ORDERED,
      doc = "The terms are not identical.",
      example = "X \\== Y")
  public static boolean notIdentical(Machine m, Term left, Term right) {
    return !identical(m, left, right);
  }

  @Builtin(
      name = "@<",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "Before in the standard order: variables, numbers, strings, atoms, compound terms.",
      example = "1 @< a")
  public static boolean before(Machine m, Term left, Term right) {
    return Order.compare(left, right, m) < 0;
  }

  @Builtin(
      name = "@=<",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "Before in the standard order, or identical.",
      example = "a @=< a")
  public static boolean notAfter(Machine m, Term left, Term right) {
    return Order.compare(left, right, m) <= 0;
  }

  @Builtin(
      name = "@>",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "After in the standard order.",
      example = "f(a) @> z")
  public static boolean after(Machine m, Term left, Term right) {
    return Order.compare(left, right, m) > 0;
  }

  @Builtin(
      name = "@>=",
      traits = Trait.OBSERVER,
      effect = ORDERED,
      doc = "After in the standard order, or identical.",
      example = "b @>= a")
  public static boolean notBefore(Machine m, Term left, Term right) {
    return Order.compare(left, right, m) >= 0;
  }

  @Builtin(
      name = "compare",
      effect = ORDERED,
      doc = "How two terms stand in the standard order: <, = or >.",
      example = "compare(O, 1, a)",
      answer = "O = (<)")
  public static boolean compare(Machine m, Term order, Term left, Term right) {
    if (!(order instanceof Var) && order != LESS && order != EQUAL && order != GREATER) {
      throw PrologError.domain("order", Args.atom(order));
    }
    int sign = Order.compare(left, right, m);
    return m.unifyAtomic(order, sign < 0 ? LESS : sign > 0 ? GREATER : EQUAL);
  }

  @Builtin(
      name = {"=@=", "variant"},
      effect = ORDERED,
      doc = "The terms are the same but for the names of their variables.",
      example = "f(X, Y) =@= f(Y, X)")
  public static boolean variant(Machine m, Term left, Term right) {
    return Order.identical(Stored.of(left).term, Stored.of(right).term, m);
  }

  @Builtin(
      name = "\\=@=",
      effect = ORDERED,
      doc = "The terms are not variants.",
      example = "f(X, X) \\=@= f(X, Y)")
  public static boolean notVariant(Machine m, Term left, Term right) {
    return !variant(m, left, right);
  }

  @Builtin(
      name = "?=",
      effect = ORDERED,
      doc = "The terms are identical or cannot unify.",
      example = "?=(f(X), g(X))")
  public static boolean decided(Machine m, Term left, Term right) {
    return identical(m, left, right) || !m.unifiable(left, right);
  }

  @Builtin(
      name = "same_term",
      effect = ORDERED,
      doc = "The terms are equal atomic terms, or the very same term in memory.",
      example = "same_term(X, X)")
  public static boolean same(Machine m, Term left, Term right) {
    return left.equals(right);
  }

  @Builtin(
      name = {"subsumes_term", "subsumes_chk"},
      effect = ORDERED,
      doc = "The second term is an instance of the first. Nothing is bound.",
      example = "subsumes_term(f(_), f(a))")
  public static boolean subsumes(Machine m, Term general, Term specific) {
    List<Var> before = Terms.variables(specific);
    int position = m.trailTop;
    long mark = m.mark;
    m.attempt();
    boolean instance = m.unify(general, specific) && stillDistinct(before);
    m.abandon(position, mark);
    return instance;
  }

  private static boolean stillDistinct(List<Var> variables) {
    Set<Term> seen = new HashSet<>();
    for (Var variable : variables) {
      if (!(variable.deref() instanceof Var now && seen.add(now))) {
        return false;
      }
    }
    return true;
  }

  @Builtin(
      name = "unifiable",
      effect = ORDERED,
      doc = "The bindings that unifying two terms would make.",
      example = "unifiable(f(X), f(a), L)",
      answer = "L = [X=a]")
  public static boolean unifiable(Machine m, Term left, Term right, Term bindings) {
    List<Var> variables = Terms.variables(Struct.cons(left, right));
    Term plain = m.copy(Struct.of("u", Terms.list(variables), left, right));
    Struct copy = (Struct) plain;
    List<Var> copies = Terms.variables(copy.arg(0));
    if (!m.unify(copy.arg(1), copy.arg(2))) {
      return false;
    }
    Map<Term, Term> original = new HashMap<>();
    for (int i = 0; i < copies.size(); i++) {
      original.put(copies.get(i), variables.get(i));
    }
    Term list = Atom.NIL;
    for (int i = 0; i < copies.size(); i++) {
      if (copies.get(i).ref != null) {
        Term value = Terms.map(copies.get(i), leaf -> original.getOrDefault(leaf, leaf));
        list = Struct.cons(Struct.of(Functor.EQUALS, variables.get(i), value), list);
      }
    }
    return m.unify(bindings, list);
  }
}
