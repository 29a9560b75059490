package dev.extenso.builtins.solutions;

import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.core.Modules;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts of bagof/3 that come before and after collecting the answers. */
public final class Bags {

  private Bags() {}

  @Builtin(
      name = "$unquantified",
      doc = "Splits V1^V2^Goal into the quantified terms and the goal.")
  public static boolean unquantified(Machine m, Term source, Term quantified, Term goal) {
    Term bound = Atom.NIL;
    Term rest = source;
    Term module = null;
    while (rest instanceof Struct.S2 pair
        && (pair.is(Functor.CARET) || pair.is(Modules.QUALIFIED))) {
      module = pair.is(Functor.CARET) ? module : pair.a0;
      bound = Struct.cons(pair.a0, bound);
      rest = pair.a1.deref();
    }
    return m.unify(quantified, bound)
        && m.unify(
            goal,
            module == null
                ? Args.callable(rest)
                : Struct.of(Modules.QUALIFIED, module, Args.callable(rest)));
  }

  @Builtin(
      name = "$witness",
      type = "i -> o -> i -> o",
      doc = "The list of a goal's variables that are not in a term.")
  public static boolean witness(Machine m, Term bound, Term goal, Term free) {
    Set<Var> variables = new LinkedHashSet<>(Terms.variables(goal));
    for (Var variable : Terms.variables(bound)) {
      variables.remove(variable);
    }
    return m.unify(free, Terms.list(new ArrayList<>(variables)));
  }

  @Builtin(name = "$partial_list", doc = "Raises a type error unless the term can become a list.")
  public static void partialList(Machine m, Term list) {
    Args.partialList(list);
  }

  @Builtin(name = "$individuals", doc = "Raises an error if a witness is an unknown relation.")
  public static void individuals(Machine m, Term witnesses) {
    for (Term rest = witnesses; rest instanceof Struct.S2 cell; rest = cell.a1.deref()) {
      if (cell.a0.deref() instanceof UnknownRelation) {
        throw Args.explained(
            m,
            Atom.of("instantiation_error"),
            "answers cannot be grouped by an unknown relation; give it a value first");
      }
    }
  }

  private static final class Group implements Comparable<Group> {
    final Stored key;
    final Term witness;
    final List<Term> items = new ArrayList<>();

    Group(Stored key, Term witness) {
      this.key = key;
      this.witness = witness;
    }

    @Override
    public int compareTo(Group other) {
      return Order.compare(key.term, other.key.term);
    }
  }

  @Builtin(
      name = "$group",
      doc =
          "Each Witness-Items of a list of pairs, in the order of the witnesses. Variants are one witness.")
  public static @Nullable Cont group(Machine m, Term pairs, Term result, Cont next) {
    Map<Stored, Group> groups = new HashMap<>();
    for (Term item : Args.list(pairs)) {
      Struct pair = (Struct) item;
      Stored key = Stored.of(pair.arg(0));
      Group group = groups.get(key);
      if (group == null) {
        group = new Group(key, pair.arg(0));
        groups.put(key, group);
      } else if (key.slots > 0 && !m.unify(group.witness, pair.arg(0))) {
        return null;
      }
      group.items.add(pair.arg(1));
    }
    List<Group> sorted = new ArrayList<>(groups.values());
    Collections.sort(sorted);
    List<Term> answers = new ArrayList<>();
    for (Group group : sorted) {
      answers.add(Struct.of(Functor.MINUS, group.witness, Terms.list(group.items)));
    }
    return m.alternatives(result, answers.iterator(), next);
  }
}
