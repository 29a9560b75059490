package dev.extenso.types;

import dev.extenso.core.Type;
import dev.extenso.graph.Components;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Orders predicates so that each group comes after those whose types it needs. */
final class CheckingOrder {
  private final Map<Functor, SourcePredicate> procedures;

  /** Whether a predicate whose type is declared is followed too. */
  private final boolean followsDeclared;

  private final List<SourcePredicate> reached = new ArrayList<>();
  private final Map<Functor, Integer> numbers = new HashMap<>();

  /** A term, where its names are looked up, and whether it is known to have all its arguments. */
  private record Part(Node term, TypeEnvironment environment, boolean goal) {}

  private CheckingOrder(Map<Functor, SourcePredicate> procedures, boolean followsDeclared) {
    this.procedures = procedures;
    this.followsDeclared = followsDeclared;
  }

  /** The groups of all the predicates, which are given by their global names. */
  static List<List<SourcePredicate>> all(
      Map<Functor, SourcePredicate> procedures, TypeEnvironment environment) {
    CheckingOrder order = new CheckingOrder(procedures, false);
    for (SourcePredicate procedure : procedures.values()) {
      order.number(procedure);
    }
    return order.groups(environment);
  }

  /** The groups of those that a goal reaches. */
  static List<List<SourcePredicate>> from(
      Node goal, Map<Functor, SourcePredicate> procedures, TypeEnvironment environment) {
    CheckingOrder order = new CheckingOrder(procedures, true);
    order.addBody(goal, environment, new HashSet<>());
    return order.groups(environment);
  }

  private int number(SourcePredicate procedure) {
    Integer known = numbers.putIfAbsent(procedure.name, reached.size());
    if (known != null) {
      return known;
    }
    reached.add(procedure);
    return reached.size() - 1;
  }

  private List<List<SourcePredicate>> groups(TypeEnvironment environment) {
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < reached.size(); i++) {
      Set<Integer> targets = new LinkedHashSet<>();
      for (SourceClause rule : reached.get(i).rules.values()) {
        Node body = rule.body();
        if (body != null) {
          addBody(body, environment.in(rule.context()), targets);
        }
      }
      edges.add(Components.toArray(targets, targets.size()));
    }
    List<List<SourcePredicate>> groups = new ArrayList<>();
    for (int[] component : Components.of(edges.toArray(new int[0][]))) {
      List<SourcePredicate> group = new ArrayList<>();
      for (int member : component) {
        group.add(reached.get(member));
      }
      groups.add(group);
    }
    return groups;
  }

  private void addBody(Node body, TypeEnvironment environment, Set<Integer> targets) {
    ArrayDeque<Part> parts = new ArrayDeque<>();
    for (Node goal : Control.leaves(body)) {
      add(
          new Part(Forms.flatten(Forms.unqualified(goal)), environment.of(goal), true),
          parts,
          targets);
    }
    for (Part part = parts.poll(); part != null; part = parts.poll()) {
      add(part, parts, targets);
    }
  }

  /** An atom that is merely written or thrown must not tie two predicates into one group. */
  private static boolean takesOnlyTerms(Node goal, TypeEnvironment environment) {
    Atom name = Forms.name(goal);
    Functor functor = name == null ? null : name.functor(Forms.args(goal).size());
    if (functor == null || environment.defines(functor) || MetaGoals.isMetaGoal(functor)) {
      return false;
    }
    Type type = environment.library.typeOf(functor);
    if (type == null) {
      return functor == Functor.EQUALS;
    }
    for (Type parameter : type.parameters()) {
      if (parameter != Type.I) {
        return false;
      }
    }
    return !Control.isControl(functor.name, functor.arity) || functor == Functor.EQUALS;
  }

  /** A goal has its arity; a term inside it may be any predicate that takes its arguments. */
  private void add(Part part, ArrayDeque<Part> later, Set<Integer> targets) {
    TypeEnvironment environment = part.environment();
    Node goal = part.goal() ? part.term() : null;
    if (goal != null && takesOnlyTerms(goal, environment)) {
      return;
    }
    Forms.Walk walk = new Forms.Walk(part.term());
    for (Node next = walk.next(); next != null; next = walk.next()) {
      Atom name = Forms.name(next);
      int given = Forms.args(next).size();
      if (name == Functor.CONS.name && next != goal) {
        walk.skip();
      } else if (Forms.isQualified(next)) {
        walk.skip();
        later.add(new Part(Forms.unqualified(next), environment.of(next), false));
      }
      for (Functor candidate : name == null ? List.<Functor>of() : environment.meanings(name)) {
        SourcePredicate target = procedures.get(candidate);
        if (target != null
            && (followsDeclared || target.declared == null)
            && (next == goal ? candidate.arity == given : candidate.arity >= given)) {
          targets.add(number(target));
        }
      }
    }
  }
}
