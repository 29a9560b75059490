package dev.extenso.notation;

import dev.extenso.core.Expr;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Walking and building expressions. */
public final class Expressions {
  private Expressions() {}

  /** The conjunction of any number of formulas. */
  public static Expr and(List<Expr> formulas) {
    return switch (formulas.size()) {
      case 0 -> Expr.TRUE;
      case 1 -> formulas.get(0);
      default -> new Expr.And(formulas, Type.O);
    };
  }

  /** The variable as an expression. */
  public static Expr of(Variable variable) {
    return variable.type() == Type.I
        ? new Expr.Individual(new Slot(variable.index()))
        : new Expr.Reference(variable);
  }

  /** An expression and all those inside it, each before its own parts. */
  public static List<Expr> parts(Expr root) {
    List<Expr> parts = new ArrayList<>();
    ArrayDeque<Expr> later = new ArrayDeque<>();
    for (Expr expr = root; expr != null; expr = later.poll()) {
      parts.add(expr);
      List<Expr> children = children(expr);
      for (int i = children.size() - 1; i >= 0; i--) {
        later.push(children.get(i));
      }
    }
    return parts;
  }

  /** The variables that this very expression binds. */
  public static List<Variable> bound(Expr expr) {
    if (expr instanceof Expr.Lambda lambda) {
      return lambda.parameters();
    }
    return expr instanceof Expr.Exists exists ? exists.variables() : List.of();
  }

  /** The terms that this very expression holds. */
  public static List<Term> terms(Expr expr) {
    if (expr instanceof Expr.Individual individual) {
      return List.of(individual.term());
    } else if (expr instanceof Expr.Equal equal) {
      return List.of(equal.left(), equal.right());
    }
    return expr instanceof Expr.Named named ? List.of(named.term()) : List.of();
  }

  /** The indexes of the variables that occur anywhere in an expression, in order. */
  public static Set<Integer> occurring(Expr root) {
    Set<Integer> indexes = new LinkedHashSet<>();
    for (Expr part : parts(root)) {
      if (part instanceof Expr.Reference reference) {
        indexes.add(reference.variable().index());
      } else if (part instanceof Expr.Known known) {
        indexes.add(known.variable().index());
      }
      for (Term term : terms(part)) {
        Terms.eachLeaf(
            term,
            leaf -> {
              if (leaf instanceof Slot slot) {
                indexes.add(slot.index);
              }
            });
      }
    }
    return indexes;
  }

  private static List<Expr> children(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      List<Expr> children = new ArrayList<>(apply.arguments());
      children.add(0, apply.function());
      return children;
    } else if (expr instanceof Expr.Lambda lambda) {
      return List.of(lambda.body());
    } else if (expr instanceof Expr.And and) {
      return and.parts();
    } else if (expr instanceof Expr.Or or) {
      return or.parts();
    } else if (expr instanceof Expr.Exists exists) {
      return List.of(exists.body());
    } else if (expr instanceof Expr.Opaque opaque) {
      return List.of(opaque.body());
    } else if (expr instanceof Expr.Conditional choice) {
      return List.of(choice.condition(), choice.then(), choice.otherwise());
    }
    return List.of();
  }
}
