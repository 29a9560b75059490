package dev.extenso.builtins.lists;

import static dev.extenso.machine.Effect.ORDERED;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Order;
import dev.extenso.term.Oversight;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Stable sorting in the standard order of terms. */
public final class Sorting {
  private Sorting() {}

  /** Compares whole terms, or the parts at a path of positions counted from 1. */
  private static final class ByKey implements Comparator<Term> {
    private final Machine m;
    private final int[] path;
    private final boolean descending;
    private int comparisons;

    ByKey(Machine m, boolean descending, int... path) {
      this.m = m;
      this.path = path;
      this.descending = descending;
    }

    @Override
    public int compare(Term left, Term right) {
      if ((++comparisons & 0xffff) == 0) {
        m.checkLimits();
      }
      if ((comparisons & 0x3ff) == 0) {
        Oversight.check();
      }
      Term a = left;
      Term b = right;
      for (int position : path) {
        a = ((Struct) a).arg(position - 1).deref();
        b = ((Struct) b).arg(position - 1).deref();
      }
      int order =
          a instanceof Int x && b instanceof Int y
              ? Long.compare(x.value, y.value)
              : Order.compare(a, b, m);
      return descending ? -order : order;
    }
  }

  /** The dereferenced items as a sorted list without duplicates. This reorders the argument. */
  public static Term set(Machine m, List<Term> items) {
    return sorted(items, new ByKey(m, false), true);
  }

  private static Term sorted(List<Term> items, ByKey order, boolean unique) {
    order.m.charge(items.size());
    items.sort(order);
    Term list = Atom.NIL;
    for (int i = items.size() - 1; i >= 0; i--) {
      if (!unique || i == 0 || order.compare(items.get(i - 1), items.get(i)) != 0) {
        list = Struct.cons(items.get(i), list);
      }
    }
    return list;
  }

  @Builtin(
      name = {"sort", "list_to_ord_set"},
      effect = ORDERED,
      doc = "Sorts a list and removes duplicates.",
      example = "sort([c, a, b, a], L)",
      answer = "L = [a, b, c]")
  public static boolean sort(Machine m, Term list, Term result) {
    List<Term> items = Args.list(list);
    Args.partialList(result);
    return m.unify(result, set(m, items));
  }

  @Builtin(
      name = "msort",
      effect = ORDERED,
      doc = "Sorts a list and keeps duplicates.",
      example = "msort([b, a, b], L)",
      answer = "L = [a, b, b]")
  public static boolean msort(Machine m, Term list, Term result) {
    return m.unify(result, sorted(Args.list(list), new ByKey(m, false), false));
  }

  @Builtin(
      name = "keysort",
      effect = ORDERED,
      doc = "Sorts pairs by key. Equal keys keep their order.",
      example = "keysort([b-1, a-2, b-0], L)",
      answer = "L = [a-2, b-1, b-0]")
  public static boolean keysort(Machine m, Term list, Term result) {
    List<Term> items = Args.list(list);
    for (Term item : items) {
      Args.pair(item);
    }
    if (!(result instanceof Var)) {
      Args.partialList(result);
      List<Term> given = new ArrayList<>();
      Terms.items(result, given);
      for (Term item : given) {
        if (!(item instanceof Var)) {
          Args.pair(item);
        }
      }
    }
    return m.unify(result, sorted(items, new ByKey(m, false, 1), false));
  }

  @Builtin(
      name = "sort",
      effect = ORDERED,
      doc =
          "Sorts on an argument (0 for the whole term, a list for an argument of an argument) by @<, @=<, @> or @>=. The strict orders remove duplicates.",
      example = "sort(2, @>=, [a-1, b-3, c-1], L)",
      answer = "L = [b-3, a-1, c-1]")
  public static boolean sort(Machine m, Term key, Term order, Term list, Term result) {
    int[] path = path(key);
    String name = Args.atom(order).name;
    String sign = name.startsWith("@") ? name.substring(1) : name;
    if (!List.of("<", "=<", ">", ">=").contains(sign)) {
      throw PrologError.domain("order", order);
    }
    List<Term> items = Args.list(list);
    for (Term item : items) {
      Term part = item;
      for (int position : path) {
        if (Args.compound(part).arity() < position) {
          throw PrologError.error(
              Struct.of("existence_error", Atom.of("argument"), Int.of(position), part));
        }
        part = ((Struct) part).arg(position - 1).deref();
      }
    }
    ByKey comparator = new ByKey(m, sign.startsWith(">"), path);
    return m.unify(result, sorted(items, comparator, sign.length() == 1));
  }

  private static int[] path(Term key) {
    List<Term> steps =
        key.is(Functor.CONS) ? Args.list(key) : Args.natural(key) == 0 ? List.of() : List.of(key);
    int[] path = new int[steps.size()];
    for (int i = 0; i < path.length; i++) {
      if (Args.clamped(steps.get(i)) < 1) {
        throw PrologError.domain("not_less_than_one", steps.get(i));
      }
      path[i] = (int) Math.min(Args.clamped(steps.get(i)), Integer.MAX_VALUE);
    }
    return path;
  }

  @Builtin(
      name = "list_to_set",
      effect = ORDERED,
      doc = "Keeps the first of each group of identical elements.",
      example = "list_to_set([b, a, b], L)",
      answer = "L = [b, a]")
  public static boolean distinct(Machine m, Term list, Term result) {
    Set<Term> seen = new TreeSet<>(new ByKey(m, false));
    List<Term> kept = new ArrayList<>();
    for (Term item : Args.list(m, list)) {
      if (seen.add(item)) {
        kept.add(item);
      }
    }
    return m.unify(result, Terms.list(kept));
  }
}
