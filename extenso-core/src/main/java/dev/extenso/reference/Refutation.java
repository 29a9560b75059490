package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.notation.Expressions;
import dev.extenso.syntax.Operators;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An SLD-refutation, and its computed answer. */
public final class Refutation {
  final List<DerivationStep> steps = new ArrayList<>();

  /** The goal's free variables, with the indexes that they have in the derivation. */
  final List<Variable> variables = new ArrayList<>();

  /** The composition of the steps' substitutions, on individuals. */
  final Substitution individuals;

  private final Map<Integer, Basic> relations = new HashMap<>();

  Refutation(GoalClause query, DerivedGoal empty, Watch watch) {
    for (Variable variable : query.variables()) {
      Type type = Substitution.instantiate(variable.type(), Map.of());
      variables.add(new Variable(variable.name(), -(variables.size() + 1), type));
    }
    Map<Integer, Expr> composed = new HashMap<>();
    this.individuals = Substitution.of(composed, watch);
    // From the last step back, so that the variables in each value are already final.
    for (DerivationStep step = empty.step(); step != null; step = step.from().step()) {
      steps.add(step);
      Template template = step.template();
      if (template != null) {
        relations.put(template.target.index(), template.value(this::value));
      } else {
        step.theta().forEach((index, value) -> composed.put(index, individuals.apply(value)));
      }
    }
    Collections.reverse(steps);
  }

  /** A predicate variable that was never applied is as small as it can be. */
  Basic value(Variable variable) {
    if (individuals.apply(Expressions.of(variable)) instanceof Expr.Individual individual) {
      return new Basic.Individual(individual.term());
    }
    Basic empty = new Basic.Relation(variable.type().parameters().size(), List.of());
    return relations.getOrDefault(variable.index(), empty);
  }

  /** The computed answer, as a query prints it. */
  public String answer(Operators operators) {
    return new BasicPrinter(operators)
        .answer(variables, variables.stream().map(this::value).toList());
  }
}
