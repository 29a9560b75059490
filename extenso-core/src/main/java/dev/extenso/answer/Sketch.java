package dev.extenso.answer;

import dev.extenso.constraint.Literals;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.engine.Solution;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Stored;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each predicate that an unknown relation takes by a finite part of it. That is sound
 * because relations are monotone: one that holds of the part holds of the whole.
 *
 * <pre>
 * S holds q              S = {{a, b} | _}
 * S holds P, P holds a   S = {{a} | _}, P = {a | _}    or   S = {{a, X} | _}, P = {a, X | _}
 * </pre>
 */
final class Sketch {
  private static final class Table {
    final List<Struct> tuples = new ArrayList<>();
    boolean closed;

    /** Whether it is a part of a predicate, whose own arguments are best left small. */
    boolean part;

    /** Null until it is found to show in the answer. */
    @Nullable Type type;

    /** How many of its tuples have only relations for predicates. */
    int finished;

    boolean grown;
  }

  /** A solution of a predicate, and the variables that the predicate has captured. */
  private record Offer(Solution solution, List<Term> captured) {}

  /** What it takes to make an offer's tuple true. */
  private enum Price {
    NOTHING,
    BINDING,
    ASSUMPTION,
    IMPOSSIBLE
  }

  private final Expansion choices;
  private final Unknowns unknowns = new Unknowns();
  private final Map<Term, Table> tables = new LinkedHashMap<>();
  private final ArrayDeque<Table> unfinished = new ArrayDeque<>();
  private final List<Term> values;
  private final List<Term> constraints = new ArrayList<>();
  private final Map<Term, Term> constrained = new HashMap<>();
  private final List<Offer> declined = new ArrayList<>();
  private boolean undefined;

  Sketch(Expansion choices, Solution solution) {
    this.choices = choices;
    Unknowns.Copy copy = unknowns.copy(solution);
    this.values = copy.values();
    this.undefined = solution.undefined();
    absorb(copy);
  }

  /** Null if these choices give less than other choices do at no greater price. */
  @Nullable Solution finish(List<Variable> variables) {
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i).type().isPredicate()) {
        values.set(i, relation(values.get(i), variables.get(i).type(), false));
      }
    }
    while (!unfinished.isEmpty()) {
      finish(unfinished.remove());
    }
    for (Offer offer : declined) {
      long age = unknowns.age();
      Price price = price(offer, unknowns.copy(offer.solution()), age);
      unknowns.undo();
      if (price == Price.NOTHING) {
        return null;
      }
    }
    return solution();
  }

  private void finish(Table table) {
    List<Type> types = table.type == null ? List.of() : table.type.parameters();
    for (; table.type != null && table.finished < table.tuples.size(); table.finished++) {
      choices.step();
      Term[] args = table.tuples.get(table.finished).args();
      for (int i = 0; i < args.length; i++) {
        if (types.get(i).isPredicate()) {
          args[i] = relation(args[i], types.get(i), !table.part);
        }
      }
      table.tuples.set(table.finished, UnknownRelation.tuple(args));
    }
  }

  /** The variable of a finite relation that the predicate includes. */
  private Term relation(Term predicate, Type type, boolean grow) {
    Term name = predicate.deref() instanceof Var open ? open : partOf(predicate, type);
    Table table = table(name);
    table.type = type;
    unfinished.add(table);
    if (grow && !table.grown && !table.closed) {
      table.grown = true;
      int arity = type.parameters().size();
      while ((arity > 0 || table.tuples.isEmpty()) && choices.assume()) {
        requireUnconstrained(name);
        Term[] args = new Term[arity];
        for (int i = 0; i < arity; i++) {
          args[i] = unknowns.fresh();
        }
        table.tuples.add(UnknownRelation.tuple(args));
      }
    }
    return name;
  }

  private Term partOf(Term predicate, Type type) {
    Numbering numbering = new Numbering();
    Term pattern = Terms.map(predicate, numbering);
    List<Term> captured = numbering.leaves();
    Var name = unknowns.fresh();
    Table part = table(name);
    part.closed = true;
    part.part = true;
    List<Type> types = type.parameters();
    for (Solution found : choices.solutions(new Stored(pattern, captured.size()), types.size())) {
      Offer offer = new Offer(found, captured);
      int instances = hasOwnVariables(offer, types) ? choices.instances() : 1;
      int taken = 0;
      while (taken < instances && consider(offer, part)) {
        taken++;
      }
      if (taken == 0 && instances == 1) {
        declined.add(offer);
      }
    }
    return name;
  }

  /** Whether a solution stands for many tuples, even once the captured variables have values. */
  private static boolean hasOwnVariables(Offer offer, List<Type> types) {
    Solution solution = offer.solution();
    if (solution.slots() == 0) {
      return false;
    }
    int captured = offer.captured().size();
    Set<Term> own = new HashSet<>();
    for (int i = 0; i < types.size(); i++) {
      Term value = solution.values().get(captured + i);
      Solution.Tuples relation = solution.relations().get(value);
      if (!types.get(i).isPredicate()) {
        Terms.eachLeaf(value, own::add);
      } else if (relation != null) {
        relation.tuples().forEach(tuple -> Terms.eachLeaf(tuple, own::add));
      }
    }
    solution.values().subList(0, captured).forEach(value -> Terms.eachLeaf(value, own::remove));
    return !own.isEmpty();
  }

  /** Adds an instance of the offer's tuple to a part, if it is free or is chosen. */
  private boolean consider(Offer offer, Table part) {
    long age = unknowns.age();
    Unknowns.Copy copy = unknowns.copy(offer.solution());
    Price price = price(offer, copy, age);
    if (price == Price.IMPOSSIBLE
        || (price == Price.BINDING && !choices.choose())
        || (price == Price.ASSUMPTION && !choices.assume())) {
      unknowns.undo();
      return false;
    }
    for (Var variable : unknowns.bound()) {
      requireUnconstrained(variable);
    }
    unknowns.keep();
    for (Term relation : copy.relations().keySet()) {
      requireUnconstrained(relation.deref());
    }
    for (Term goal : copy.constraints()) {
      if (mentionsRelation(goal) || Terms.anyLeaf(goal, leaf -> ((Var) leaf).id() < age)) {
        throw undecidable(goal);
      }
    }
    absorb(copy);
    undefined |= offer.solution().undefined();
    List<Term> args = copy.values().subList(offer.captured().size(), copy.values().size());
    part.tuples.add(UnknownRelation.tuple(args.toArray(new Term[0])));
    return true;
  }

  /** Binds the captured variables as the copy has them. Those younger than the age are its own. */
  private Price price(Offer offer, Unknowns.Copy copy, long age) {
    choices.step();
    for (int i = 0; i < offer.captured().size(); i++) {
      if (!unknowns.unify(offer.captured().get(i), copy.values().get(i))) {
        return Price.IMPOSSIBLE;
      }
    }
    if (offer.solution().undefined() && !undefined) {
      return Price.ASSUMPTION;
    }
    for (Map.Entry<Term, Solution.Tuples> relation : copy.relations().entrySet()) {
      if (relation.getKey().deref() instanceof Var name && name.id() < age) {
        for (Struct tuple : relation.getValue().tuples()) {
          if (!holds(table(name), tuple)) {
            return Price.ASSUMPTION;
          }
        }
      }
    }
    for (Var variable : unknowns.bound()) {
      if (variable.id() < age) {
        return Price.BINDING;
      }
    }
    return Price.NOTHING;
  }

  /** A tuple that still has a predicate in it does not count: it could justify itself. */
  private static boolean holds(Table table, Struct tuple) {
    return Arrays.stream(tuple.args()).noneMatch(arg -> Closure.is(arg.deref()))
        && table.tuples.stream().anyMatch(known -> Order.identical(known, tuple));
  }

  private void absorb(Unknowns.Copy copy) {
    for (Map.Entry<Term, Solution.Tuples> relation : copy.relations().entrySet()) {
      Table table = table(relation.getKey().deref());
      table.tuples.addAll(relation.getValue().tuples());
      table.closed |= relation.getValue().closed();
      unfinished.add(table);
    }
    for (Term goal : copy.constraints()) {
      constraints.add(goal);
      Terms.eachLeaf(goal, leaf -> constrained.put(leaf, goal));
    }
  }

  private Table table(Term name) {
    return tables.computeIfAbsent(name, key -> new Table());
  }

  private static boolean mentionsRelation(Term goal) {
    ArrayDeque<Term> later = new ArrayDeque<>();
    Visits visits = new Visits();
    for (Term next = goal; next != null; next = later.poll()) {
      if (next.deref() instanceof Struct struct && !struct.ground && visits.enters(struct)) {
        if (struct.name() == Literals.APPLY) {
          return true;
        }
        List.of(struct.args()).forEach(later::push);
      }
    }
    return false;
  }

  private void requireUnconstrained(Term variable) {
    Term goal = constrained.get(variable);
    if (goal != null) {
      throw undecidable(goal);
    }
  }

  private static PrologError undecidable(Term goal) {
    return PrologError.undecidable(
        Stored.of(goal).term, "it constrains a predicate that is passed to an unknown relation");
  }

  private Solution solution() {
    Numbering numbering = new Numbering();
    values.replaceAll(value -> Terms.map(value, numbering));
    Map<Slot, Solution.Tuples> relations = new LinkedHashMap<>();
    tables.forEach(
        (name, table) -> {
          if (table.type != null) {
            table.tuples.replaceAll(tuple -> (Struct) Terms.map(tuple, numbering));
            relations.put(
                (Slot) numbering.apply(name), new Solution.Tuples(table.tuples, table.closed));
          }
        });
    constraints.replaceAll(goal -> Terms.map(goal, numbering));
    return new Solution(values, relations, constraints, undefined, numbering.leaves().size());
  }
}
