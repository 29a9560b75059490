package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.notation.Expressions;
import dev.extenso.term.Slot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A basic template of one member, in union with a new variable that stands for the members that may
 * be demanded later.
 *
 * <pre>
 * i -&gt; (i -&gt; o) -&gt; o, sizes [0, 2]:  (λX.λP.(X ≈ X0) ∧ (P X1) ∧ (P X2)) ∨ L0
 * </pre>
 */
final class Template {
  /** The indexes of a member's parameters start here, above those of any clause. */
  private static final int PARAMETERS = 1 << 30;

  final Variable target;

  /** For each parameter that is a predicate, how many times the member applies it. */
  final List<Integer> sizes;

  /** The sizes that have been tried for this goal; shared among its templates. */
  private final Set<List<Integer>> tried;

  final List<Variable> variables = new ArrayList<>();
  private final int variableCount;

  /** For each parameter, the template variables of each of its tuples; an individual has one. */
  private final List<List<List<Variable>>> parts = new ArrayList<>();

  private final Variable rest;

  private Template(
      Variable target, List<Integer> sizes, Set<List<Integer>> tried, int variableCount) {
    this.target = target;
    this.sizes = sizes;
    this.tried = tried;
    this.variableCount = variableCount;
    List<Type> types = target.type().parameters();
    for (int i = 0; i < types.size(); i++) {
      List<List<Variable>> tuples = new ArrayList<>();
      if (types.get(i) == Type.I) {
        tuples.add(List.of(fresh(parameterName(Type.I, i), Type.I)));
      }
      for (int j = 0; j < sizes.get(i); j++) {
        List<Variable> tuple = new ArrayList<>();
        for (Type type : types.get(i).parameters()) {
          tuple.add(fresh(parameterName(type, tuple.size()), type));
        }
        tuples.add(tuple);
      }
      parts.add(tuples);
    }
    this.rest = fresh("L", target.type());
  }

  /** The template that asks nothing of its predicate arguments. */
  static Template smallest(Variable target, int variableCount) {
    List<Integer> sizes = Collections.nCopies(target.type().parameters().size(), 0);
    return new Template(target, sizes, new HashSet<>(), variableCount);
  }

  /** The untried templates that apply one predicate argument once more. */
  List<Template> larger() {
    List<Template> larger = new ArrayList<>();
    List<Type> types = target.type().parameters();
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) instanceof Type.Arrow || (types.get(i) == Type.O && sizes.get(i) == 0)) {
        List<Integer> grown = new ArrayList<>(sizes);
        grown.set(i, sizes.get(i) + 1);
        if (tried.add(grown)) {
          larger.add(new Template(target, grown, tried, variableCount));
        }
      }
    }
    return larger;
  }

  /** Whether an expression is the member of some template. */
  static boolean isMember(Expr expr) {
    return expr instanceof Expr.Lambda lambda && lambda.parameters().get(0).index() >= PARAMETERS;
  }

  private Variable fresh(String name, Type type) {
    Variable variable = new Variable(name, -(variableCount + variables.size() + 1), type);
    variables.add(variable);
    return variable;
  }

  private static String parameterName(Type type, int position) {
    String letters = type == Type.I ? "XYZW" : "PQRS";
    return String.valueOf(letters.charAt(position % letters.length()));
  }

  Expr expression() {
    List<Type> types = target.type().parameters();
    List<Variable> parameters = new ArrayList<>();
    List<Expr> conjuncts = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      Variable parameter =
          new Variable(parameterName(types.get(i), i), PARAMETERS + i, types.get(i));
      parameters.add(parameter);
      for (List<Variable> tuple : parts.get(i)) {
        conjuncts.add(
            parameter.type() == Type.I
                ? new Expr.Equal(new Slot(parameter.index()), new Slot(tuple.get(0).index()))
                : Substitution.application(
                    Expressions.of(parameter), tuple.stream().map(Expressions::of).toList()));
      }
    }
    if (parameters.isEmpty()) {
      return Expr.TRUE;
    }
    Expr member = new Expr.Lambda(parameters, Expressions.and(conjuncts));
    return new Expr.Or(List.of(member, Expressions.of(rest)), target.type());
  }

  /** The target's value, given the values of the template variables. */
  Basic.Relation value(Function<Variable, Basic> values) {
    List<Type> types = target.type().parameters();
    List<Basic> member = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      List<List<Basic>> tuples = tuples(i, values);
      member.add(
          types.get(i) == Type.I
              ? tuples.get(0).get(0)
              : Basic.Relation.of(types.get(i).parameters().size(), tuples));
    }
    List<List<Basic>> members = new ArrayList<>(((Basic.Relation) values.apply(rest)).tuples());
    members.add(0, member);
    return Basic.Relation.of(types.size(), members);
  }

  /** Whether a smaller template, or these same tuples in standard order, gives the same value. */
  boolean isRedundant(Function<Variable, Basic> values) {
    for (int i = 0; i < parts.size(); i++) {
      List<List<Basic>> tuples = tuples(i, values);
      for (int later = 1; later < tuples.size(); later++) {
        for (List<Basic> earlier : tuples.subList(0, later)) {
          int order = Basic.compare(earlier, tuples.get(later));
          if (order == 0
              || (order > 0 && Basic.isGround(earlier) && Basic.isGround(tuples.get(later)))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private List<List<Basic>> tuples(int parameter, Function<Variable, Basic> values) {
    return parts.get(parameter).stream().map(tuple -> tuple.stream().map(values).toList()).toList();
  }
}
