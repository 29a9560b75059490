package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.notation.Expressions;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * The paper's semantics of expressions, under one interpretation. An individual variable is given a
 * value only when one is needed, and a relation is the integer that {@link Domain} makes of it.
 */
final class Evaluator {
  /** The greatest relation of any type. */
  private static final Term EVERYTHING = Int.of(-1);

  private final Domains domains;
  private final BiFunction<ProgramOfH.Instance, List<Term>, Extension> interpretation;
  private final Watch watch;
  private final Unifier state;
  private final IdentityHashMap<Expr, List<Term>> freeVariables = new IdentityHashMap<>();
  private int unknowns;

  Evaluator(
      Domains domains,
      BiFunction<ProgramOfH.Instance, List<Term>, Extension> interpretation,
      Watch watch) {
    this.domains = domains;
    this.interpretation = interpretation;
    this.watch = watch;
    this.state = new Unifier(watch);
  }

  /** Visits the tuples of the universe that a predicate holds, among those with these relations. */
  void tuples(Expr predicate, List<Term> relations, Consumer<List<Term>> action) {
    int before = unknowns;
    Iterator<Term> relation = relations.iterator();
    List<Term> arguments = new ArrayList<>();
    List<Term> individuals = new ArrayList<>();
    for (Type type : predicate.type().parameters()) {
      Term argument = type == Type.I ? new Slot(--unknowns) : relation.next();
      arguments.add(argument);
      if (type == Type.I) {
        individuals.add(argument);
      }
    }
    holds(
        predicate, arguments, () -> ground(individuals, () -> action.accept(resolve(individuals))));
    unknowns = before;
  }

  /** Runs {@code then} in each state in which the expression is true of the arguments. */
  private void holds(Expr expr, List<Term> arguments, Runnable then) {
    watch.tick();
    if (expr instanceof Expr.Truth truth) {
      if (truth.value()) {
        then.run();
      }
    } else if (expr instanceof Expr.Equal equal) {
      unify(List.of(equal.left()), List.of(equal.right()), then);
    } else if (expr instanceof Expr.Or or) {
      or.parts().forEach(part -> holds(part, arguments, then));
    } else if (expr instanceof Expr.And and) {
      all(and.parts(), arguments, then);
    } else if (expr instanceof Expr.Lambda lambda) {
      int count = lambda.parameters().size();
      List<Term> rest = arguments.subList(count, arguments.size());
      unify(
          slots(lambda.parameters()),
          arguments.subList(0, count),
          () -> holds(lambda.body(), rest, then));
    } else if (expr instanceof Expr.Exists exists) {
      // Expressions are monotonic, so if any relation will do, the greatest will.
      List<Term> relations =
          slots(exists.variables().stream().filter(v -> v.type() != Type.I).toList());
      unify(
          relations,
          Collections.nCopies(relations.size(), EVERYTHING),
          () -> holds(exists.body(), arguments, then));
    } else if (expr instanceof Expr.Apply apply) {
      apply(apply, List.of(), arguments, then);
    } else if (expr instanceof Expr.Reference reference) {
      member(reference.variable(), arguments, then);
    } else {
      lookUp((Expr.Constant) expr, arguments, then);
    }
  }

  private void all(List<Expr> parts, List<Term> arguments, Runnable then) {
    List<Expr> rest = parts.subList(1, parts.size());
    holds(parts.get(0), arguments, rest.isEmpty() ? then : () -> all(rest, arguments, then));
  }

  private void apply(Expr.Apply apply, List<Term> done, List<Term> later, Runnable then) {
    if (done.size() == apply.arguments().size()) {
      holds(apply.function(), concat(done, later), then);
      return;
    }
    value(
        apply.arguments().get(done.size()),
        value -> apply(apply, concat(done, List.of(value)), later, then));
  }

  private void value(Expr argument, Consumer<Term> then) {
    if (argument instanceof Expr.Individual individual) {
      then.accept(individual.term());
    } else if (argument instanceof Expr.Reference reference) {
      Term value = state.resolve(new Slot(reference.variable().index()));
      then.accept(value == EVERYTHING ? domains.of(argument.type()).greatest() : value);
    } else {
      ground(
          freeVariables.computeIfAbsent(argument, Evaluator::free),
          () -> then.accept(extension(argument)));
    }
  }

  /** The relation that an expression denotes, once its free variables have values. */
  private Term extension(Expr predicate) {
    Type type = predicate.type();
    Domain domain = domains.of(type);
    BitSet bits = new BitSet();
    for (List<Term> relations : domains.relationArguments(type)) {
      tuples(
          predicate,
          relations,
          individuals -> bits.set(domain.number(merge(type, individuals, relations))));
    }
    byte[] bytes = bits.toByteArray();
    byte[] bigEndian = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      bigEndian[bytes.length - 1 - i] = bytes[i];
    }
    return Num.of(new BigInteger(1, bigEndian));
  }

  /** A predicate's individual and relation arguments, in the order of its type. */
  static List<Term> merge(Type predicate, List<Term> individuals, List<Term> relations) {
    Iterator<Term> individual = individuals.iterator();
    Iterator<Term> relation = relations.iterator();
    List<Term> tuple = new ArrayList<>();
    for (Type type : predicate.parameters()) {
      tuple.add(type == Type.I ? individual.next() : relation.next());
    }
    return tuple;
  }

  private void member(Variable variable, List<Term> arguments, Runnable then) {
    Term relation = state.resolve(new Slot(variable.index()));
    if (relation == EVERYTHING) {
      then.run();
      return;
    }
    Domain domain = domains.of(variable.type());
    BigInteger bits = Domain.bits(relation);
    List<Term> pattern = resolve(arguments);
    for (int i = 0; i < bits.bitLength(); i++) {
      if (bits.testBit(i)) {
        unify(pattern, domain.tuple(i), then);
      }
    }
  }

  private void lookUp(Expr.Constant constant, List<Term> arguments, Runnable then) {
    List<Term> individuals = new ArrayList<>();
    List<Term> relations = new ArrayList<>();
    Iterator<Term> argument = arguments.iterator();
    for (Type type : constant.type().parameters()) {
      (type == Type.I ? individuals : relations).add(state.resolve(argument.next()));
    }
    Extension table = interpretation.apply(ProgramOfH.Instance.of(constant), relations);
    for (Extension.Row row : table.candidates(individuals)) {
      unify(individuals, row.terms(), then);
    }
  }

  private void unify(List<Term> left, List<Term> right, Runnable then) {
    int mark = state.mark();
    boolean unified = true;
    for (int i = 0; unified && i < left.size(); i++) {
      unified = state.unify(left.get(i), right.get(i));
    }
    if (unified) {
      then.run();
    }
    state.undo(mark);
  }

  /** Runs {@code then} for each way of making the terms members of the universe. */
  private void ground(List<Term> terms, Runnable then) {
    Universe universe = domains.universe;
    Map<Slot, Integer> room = new LinkedHashMap<>();
    for (Term term : terms) {
      if (!universe.room(state.resolve(term), room)) {
        return;
      }
    }
    if (room.isEmpty()) {
      then.run();
      return;
    }
    double digits = 0;
    for (int depth : room.values()) {
      digits += Math.log10(universe.size(depth));
    }
    if (digits > Math.log10(Universe.MAX_SIZE)) {
      throw new TooLarge("about", digits, "instances of one clause");
    }
    List<Term> variables = List.copyOf(room.keySet());
    Tuples.each(
        room.values().stream().map(universe::terms).toList(),
        values -> unify(variables, values, then));
  }

  private List<Term> resolve(List<Term> terms) {
    List<Term> resolved = new ArrayList<>(terms);
    resolved.replaceAll(state::resolve);
    return resolved;
  }

  private static List<Term> free(Expr expr) {
    Set<Integer> indexes = Expressions.occurring(expr);
    for (Expr part : Expressions.parts(expr)) {
      Expressions.bound(part).forEach(variable -> indexes.remove(variable.index()));
    }
    return indexes.stream().<Term>map(Slot::new).toList();
  }

  private static List<Term> slots(List<Variable> variables) {
    List<Term> slots = new ArrayList<>(variables.size());
    for (Variable variable : variables) {
      slots.add(new Slot(variable.index()));
    }
    return slots;
  }

  private static List<Term> concat(List<Term> first, List<Term> second) {
    List<Term> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
