package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.notation.Expressions;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces variables by expressions, and type variables by types.
 *
 * <p>No binder can capture: the rules reduce only the outermost expression of a formula, so what is
 * put in has no free variables but the goal's, and their indexes are negative.
 */
final class Substitution {
  private final Map<Integer, Expr> values;
  private final @Nullable Map<Integer, Type> types;
  private final Watch watch;

  private Substitution(Map<Integer, Expr> values, @Nullable Map<Integer, Type> types, Watch watch) {
    this.values = values;
    this.types = types;
    this.watch = watch;
  }

  static Substitution of(Map<Integer, Expr> values, Watch watch) {
    return new Substitution(values, null, watch);
  }

  /** Type variables that are not listed become {@code i}. */
  static Substitution ofTypes(Map<Integer, Type> types) {
    return new Substitution(Map.of(), types, new Watch(() -> false));
  }

  static Type instantiate(Type type, Map<Integer, Type> types) {
    if (type instanceof Type.Arrow arrow) {
      return new Type.Arrow(
          instantiate(arrow.parameter(), types), instantiate(arrow.result(), types));
    }
    return type instanceof Type.Parameter variable
        ? types.getOrDefault(variable.index(), Type.I)
        : type;
  }

  private Type apply(Type type) {
    return types == null ? type : instantiate(type, types);
  }

  Variable apply(Variable variable) {
    return types == null
        ? variable
        : new Variable(variable.name(), variable.index(), apply(variable.type()));
  }

  Term apply(Term term) {
    return Terms.map(
        term,
        leaf -> {
          watch.tick();
          return values.get(((Slot) leaf).index) instanceof Expr.Individual value
              ? value.term()
              : leaf;
        });
  }

  List<Expr> apply(List<Expr> exprs) {
    List<Expr> result = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      result.add(apply(expr));
    }
    return result;
  }

  Expr apply(Expr expr) {
    watch.tick();
    if (expr instanceof Expr.Individual individual) {
      return new Expr.Individual(apply(individual.term()));
    } else if (expr instanceof Expr.Reference reference) {
      return value(reference.variable());
    } else if (expr instanceof Expr.Known known) {
      return value(known.variable());
    } else if (expr instanceof Expr.Constant constant && types != null) {
      return new Expr.Constant(
          constant.name(), constant.library(), apply(constant.type()), constant.span());
    } else if (expr instanceof Expr.Apply apply) {
      return application(apply(apply.function()), apply(apply.arguments()));
    } else if (expr instanceof Expr.Lambda lambda) {
      return new Expr.Lambda(
          binders(lambda.parameters()), under(lambda.parameters()).apply(lambda.body()));
    } else if (expr instanceof Expr.Exists exists) {
      return new Expr.Exists(
          binders(exists.variables()), under(exists.variables()).apply(exists.body()));
    } else if (expr instanceof Expr.And and) {
      return new Expr.And(apply(and.parts()), apply(and.type()));
    } else if (expr instanceof Expr.Or or) {
      List<Expr> parts = apply(or.parts());
      if (parts.get(parts.size() - 1) instanceof Expr.Or rest) {
        parts.remove(parts.size() - 1);
        parts.addAll(rest.parts());
      }
      return new Expr.Or(parts, apply(or.type()));
    } else if (expr instanceof Expr.Equal equal) {
      return new Expr.Equal(apply(equal.left()), apply(equal.right()));
    }
    return expr;
  }

  /** {@code E E1 ... En}, for n ≥ 0, with a function that is not itself an application. */
  static Expr application(Expr function, List<Expr> arguments) {
    if (arguments.isEmpty()) {
      return function;
    }
    if (function instanceof Expr.Apply partial) {
      List<Expr> all = new ArrayList<>(partial.arguments());
      all.addAll(arguments);
      return new Expr.Apply(partial.function(), all);
    }
    return new Expr.Apply(function, arguments);
  }

  private Expr value(Variable variable) {
    Expr value = values.get(variable.index());
    return value != null ? value : Expressions.of(apply(variable));
  }

  private List<Variable> binders(List<Variable> variables) {
    return types == null ? variables : variables.stream().map(this::apply).toList();
  }

  /** A copy of a clause can stand inside another copy, whose variables it then hides. */
  private Substitution under(List<Variable> binders) {
    Substitution inner = this;
    for (Variable binder : binders) {
      if (values.containsKey(binder.index())) {
        inner = inner == this ? new Substitution(new HashMap<>(values), types, watch) : inner;
        inner.values.remove(binder.index());
      }
    }
    return inner;
  }
}
