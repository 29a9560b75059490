package dev.extenso.notation;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A definition as the paper's program clauses {@code p ← E}, with each {@code E} closed.
 *
 * <pre>
 * ordered(R, [X]) :- R(X, X).    ordered ← λR.λV2.∃X((V2 ≈ [X]) ∧ (R X X))
 * </pre>
 */
public final class ProgramClauses {
  private ProgramClauses() {}

  /** The right-hand sides, in order. */
  public static List<Expr> of(Definition definition) {
    List<Expr> bodies = new ArrayList<>();
    List<Type> types = definition.type().parameters();
    for (Term fact : definition.facts()) {
      List<Expr> head = new ArrayList<>();
      for (int i = 0; i < types.size(); i++) {
        head.add(new Expr.Individual(((Struct) fact).arg(i)));
      }
      bodies.add(close(head, List.of(), Expr.TRUE));
    }
    for (Clause clause : definition.clauses()) {
      bodies.add(close(clause.head(), clause.variables(), clause.body()));
    }
    return bodies;
  }

  private static Expr close(List<Expr> head, List<Variable> variables, Expr body) {
    Map<Integer, Variable> local = new LinkedHashMap<>();
    for (Variable variable : variables) {
      local.put(variable.index(), variable);
    }
    int fresh = 0;
    for (Variable variable : variables) {
      fresh = Math.max(fresh, variable.index() + 1);
    }
    for (Expr part : Expressions.parts(body)) {
      for (Variable variable : Expressions.bound(part)) {
        fresh = Math.max(fresh, variable.index() + 1);
      }
    }
    List<Variable> parameters = new ArrayList<>();
    List<Expr> conjuncts = new ArrayList<>();
    for (Expr argument : head) {
      if (argument instanceof Expr.Reference reference) {
        local.remove(reference.variable().index());
        parameters.add(reference.variable());
        continue;
      }
      Term term = ((Expr.Individual) argument).term();
      Variable parameter = term instanceof Slot slot ? local.remove(slot.index) : null;
      if (parameter == null) {
        parameter = new Variable("V" + (parameters.size() + 1), fresh++, Type.I);
        conjuncts.add(new Expr.Equal(new Slot(parameter.index()), term));
      }
      parameters.add(parameter);
    }
    if (body instanceof Expr.And and) {
      conjuncts.addAll(and.parts());
    } else if (conjuncts.isEmpty() || !(body instanceof Expr.Truth truth && truth.value())) {
      conjuncts.add(body);
    }
    Expr formula = Expressions.and(conjuncts);
    if (!local.isEmpty()) {
      formula = new Expr.Exists(List.copyOf(local.values()), formula);
    }
    return parameters.isEmpty() ? formula : new Expr.Lambda(parameters, formula);
  }
}
