package dev.extenso.types;

import dev.extenso.graph.Components;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds how many arguments each clause {@code name <- Expression} lacks. Every predicate constant
 * has a fixed arity, so this needs no types, and inference sees only complete heads.
 */
final class Arities {
  private final TypeEnvironment environment;
  private final Map<Atom, List<Integer>> declared = new HashMap<>();
  private final Map<Atom, Map<Integer, SourceClause>> waiting = new LinkedHashMap<>();
  private final Map<Integer, SourceClause> completed = new HashMap<>();
  private final List<SourceDiagnostic> diagnostics;

  /** Whether nothing more is forced, so that a lambda's body is taken for a formula. */
  private boolean guessing;

  private Arities(TypeEnvironment environment, List<SourceDiagnostic> diagnostics) {
    this.environment = environment;
    this.diagnostics = diagnostics;
  }

  /** The rules with complete heads, under the same keys. The environment gains their names. */
  static Map<Integer, SourceClause> complete(
      Map<Integer, SourceClause> rules,
      Collection<SourcePredicate> declared,
      TypeEnvironment environment,
      List<SourceDiagnostic> diagnostics) {
    // A module ends after those that it imports.
    Map<Atom, Map<Integer, SourceClause>> byModule = new LinkedHashMap<>();
    for (Map.Entry<Integer, SourceClause> entry : rules.entrySet()) {
      Map<Integer, SourceClause> own = byModule.remove(entry.getValue().owner());
      own = own == null ? new LinkedHashMap<>() : own;
      own.put(entry.getKey(), entry.getValue());
      byModule.put(entry.getValue().owner(), own);
    }
    Map<Integer, SourceClause> completed = new TreeMap<>();
    for (Map.Entry<Atom, Map<Integer, SourceClause>> module : byModule.entrySet()) {
      completed.putAll(
          inModule(module.getValue(), declared, environment.in(module.getKey()), diagnostics));
    }
    return completed;
  }

  private static Map<Integer, SourceClause> inModule(
      Map<Integer, SourceClause> rules,
      Collection<SourcePredicate> declared,
      TypeEnvironment environment,
      List<SourceDiagnostic> diagnostics) {
    Arities arities = new Arities(environment, diagnostics);
    for (SourcePredicate declaration : declared) {
      Functor name = declaration.written;
      if (declaration.module == environment.module) {
        List<Integer> others = arities.declared.getOrDefault(name.name, List.of());
        arities.declared.put(name.name, Forms.concat(others, List.of(name.arity)));
      }
    }
    for (Map.Entry<Integer, SourceClause> entry : rules.entrySet()) {
      arities.waiting.putIfAbsent(entry.getValue().name(), new LinkedHashMap<>());
      arities.rulesOf(entry.getValue().name()).put(entry.getKey(), entry.getValue());
    }
    List<Atom> names = new ArrayList<>(arities.waiting.keySet());
    for (int[] component : Components.of(arities.mentions(names))) {
      List<Atom> group = new ArrayList<>();
      for (int member : component) {
        group.add(names.get(member));
      }
      arities.completeAll(group);
    }
    return arities.completed;
  }

  private Map<Integer, SourceClause> rulesOf(Atom name) {
    return waiting.getOrDefault(name, Map.of());
  }

  private int[][] mentions(List<Atom> names) {
    Map<Atom, Integer> indexes = new HashMap<>();
    for (Atom name : names) {
      indexes.put(name, indexes.size());
    }
    int[][] edges = new int[names.size()][];
    for (int i = 0; i < edges.length; i++) {
      Set<Integer> targets = new LinkedHashSet<>();
      for (SourceClause rule : rulesOf(names.get(i)).values()) {
        Forms.Walk walk = new Forms.Walk(Objects.requireNonNull(rule.body()));
        for (Node next = walk.next(); next != null; next = walk.next()) {
          Integer target = indexes.get(Forms.name(next));
          if (target != null) {
            targets.add(target);
          }
        }
      }
      edges[i] = Components.toArray(targets, targets.size());
    }
    return edges;
  }

  private void completeAll(List<Atom> group) {
    boolean progress = true;
    while (progress) {
      progress = completeSome(group, false) || completeSome(group, true);
    }
    for (Atom name : group) {
      for (SourceClause rule : rulesOf(name).values()) {
        Set<Integer> choices = choices(rule);
        Node body = Objects.requireNonNull(rule.body());
        diagnostics.add(
            choices != null && choices.size() > 1 && !Forms.isExpression(body)
                ? Mismatches.ambiguousArity(Forms.flatten(body), new ArrayList<>(choices))
                : SourceDiagnostic.error(
                    body.span(),
                    "the types do not say how many arguments " + name + " takes",
                    "check the names in this expression, or declare the type, as in\n:- "
                        + name
                        + " :: i -> i -> o."));
      }
    }
  }

  private boolean completeSome(List<Atom> group, boolean guess) {
    guessing = guess;
    boolean progress = false;
    for (Atom name : group) {
      for (Map.Entry<Integer, SourceClause> entry : new LinkedHashMap<>(rulesOf(name)).entrySet()) {
        Set<Integer> choices = choices(entry.getValue());
        if (choices != null && choices.size() == 1) {
          SourceClause rule = PartialRules.complete(entry.getValue(), choices.iterator().next());
          completed.put(entry.getKey(), rule);
          environment.define(
              environment.modules.global(rule.owner(), rule.functor()),
              Scheme.anything(rule.args().size()));
          rulesOf(name).remove(entry.getKey());
          progress = true;
        }
      }
    }
    return progress;
  }

  /** The expression decides; then a declaration; then the predicate's other clauses. */
  private @Nullable Set<Integer> choices(SourceClause rule) {
    int given = rule.args().size();
    Set<Integer> choices = missing(Objects.requireNonNull(rule.body()), 0);
    choices = narrow(choices, shift(declared.getOrDefault(rule.name(), List.of()), -given));
    List<Integer> defined = new ArrayList<>();
    for (Functor other : environment.named(rule.name())) {
      defined.add(other.arity);
    }
    return guessing ? narrow(choices, shift(defined, -given)) : choices;
  }

  /** How many more arguments an expression could take; null if it could be any number. */
  private @Nullable Set<Integer> missing(Node written, int depth) {
    Node node = Forms.flatten(Forms.unqualified(written));
    LambdaHead lambda = LambdaHead.ofLambda(node);
    Atom name = Forms.name(node);
    if (depth > Typing.MAX_DEPTH) {
      return null;
    } else if (node instanceof Node.Application application) {
      return shift(missing(application.function(), depth + 1), -application.args().size());
    } else if (lambda != null) {
      Set<Integer> body = missing(Forms.arg(node, 1), depth + 1);
      boolean formula = guessing && (body == null || body.contains(0));
      return shift(formula ? Set.of(0) : body, lambda.parameters().size());
    } else if (name != null && Forms.isJunction(node)) {
      Set<Integer> choices = null;
      for (Node operand : Forms.operands(node, name.functor(2))) {
        choices = narrow(choices, missing(operand, depth + 1));
      }
      return choices;
    } else if (Forms.isBraces(node)) {
      return RelationLiterals.width(node) == 0 ? null : Set.of(RelationLiterals.width(node));
    } else if (name == null || name == Forms.CALL || (!guessing && !rulesOf(name).isEmpty())) {
      return null;
    }
    return shift(environment.of(written).missing(name, Forms.args(node).size(), 0), 0);
  }

  /** The numbers in both sets. If there are none, inference will say why. */
  private static @Nullable Set<Integer> narrow(@Nullable Set<Integer> a, @Nullable Set<Integer> b) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    Set<Integer> both = new TreeSet<>(a);
    both.retainAll(b);
    return both.isEmpty() ? a : both;
  }

  private static @Nullable Set<Integer> shift(@Nullable Collection<Integer> numbers, int by) {
    Set<Integer> shifted = new TreeSet<>();
    for (int number : numbers == null ? List.<Integer>of() : numbers) {
      if (number + by >= 0) {
        shifted.add(number + by);
      }
    }
    return shifted.isEmpty() ? null : shifted;
  }
}
