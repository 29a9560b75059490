package dev.extenso.types;

import dev.extenso.core.Type;
import dev.extenso.graph.Components;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Orders predicates so that each group comes after those whose types it needs. */
final class CheckingOrder {
  private final TypeEnvironment environment;

  /** The predicates whose types depend on their bodies. */
  private final Map<Functor, Integer> inferred = new HashMap<>();

  private CheckingOrder(TypeEnvironment environment) {
    this.environment = environment;
  }

  static List<List<SourcePredicate>> groups(
      List<SourcePredicate> procedures, TypeEnvironment environment) {
    CheckingOrder dependencies = new CheckingOrder(environment);
    for (int i = 0; i < procedures.size(); i++) {
      if (procedures.get(i).declared == null) {
        dependencies.inferred.put(procedures.get(i).name, i);
      }
    }
    int[][] edges = new int[procedures.size()][];
    for (int i = 0; i < edges.length; i++) {
      Set<Integer> targets = new LinkedHashSet<>();
      for (SourceClause rule : procedures.get(i).rules.values()) {
        Node body = rule.body();
        for (Node goal : body == null ? List.<Node>of() : Control.leaves(body)) {
          dependencies.add(Forms.flatten(Forms.unqualified(goal)), targets);
        }
      }
      edges[i] = Components.toArray(targets, targets.size());
    }
    List<List<SourcePredicate>> groups = new ArrayList<>();
    for (int[] component : Components.of(edges)) {
      List<SourcePredicate> group = new ArrayList<>();
      for (int member : component) {
        group.add(procedures.get(member));
      }
      groups.add(group);
    }
    return groups;
  }

  /** An atom that is merely written or thrown must not tie two predicates into one group. */
  private boolean takesOnlyTerms(Node goal) {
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
  private void add(Node goal, Set<Integer> targets) {
    if (takesOnlyTerms(goal)) {
      return;
    }
    Forms.Walk walk = new Forms.Walk(goal);
    for (Node next = walk.next(); next != null; next = walk.next()) {
      Atom name = Forms.name(next);
      int given = Forms.args(next).size();
      if (name == Functor.CONS.name && next != goal) {
        walk.skip();
      }
      for (Functor candidate : name == null ? List.<Functor>of() : environment.named(name)) {
        Integer target = inferred.get(candidate);
        if (target != null
            && (next == goal ? candidate.arity == given : candidate.arity >= given)) {
          targets.add(target);
        }
      }
    }
  }
}
