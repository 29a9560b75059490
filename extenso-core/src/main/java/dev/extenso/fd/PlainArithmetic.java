package dev.extenso.fd;

import dev.extenso.machine.Machine;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/** Comparisons that need no propagator: all is known, or all but one summand of an equation. */
final class PlainArithmetic {
  /** Deeper expressions are left to {@link ExpressionReader}, as are most that share parts. */
  private static final int DEEPEST = 12;

  private static final Functor PLUS = Functor.of("+", 2);

  private PlainArithmetic() {}

  /** Decides a comparison, perhaps by binding its one variable, or leaves it open and untouched. */
  static LinearRelation.Status compare(Machine m, Relop relation, Term left, Term right) {
    Endpoint first = value(left, DEEPEST);
    Endpoint second = first == null && relation != Relop.EQUAL ? null : value(right, DEEPEST);
    if (first != null && second != null) {
      return LinearRelation.Status.of(relation.holds(first.compareTo(second)));
    }
    Endpoint known = first == null ? second : first;
    return relation == Relop.EQUAL && known != null
        ? solve(m, first == null ? left : right, known)
        : LinearRelation.Status.OPEN;
  }

  private static LinearRelation.Status solve(Machine m, Term expression, Endpoint result) {
    Term unknown = expression;
    Endpoint value = result;
    if (expression instanceof Struct.S2 sum
        && (sum.functor == PLUS || sum.functor == Functor.MINUS)) {
      Endpoint step = value(sum.a1, DEEPEST);
      if (step != null) {
        unknown = sum.a0.deref();
        value = sum.functor == PLUS ? result.minus(step) : result.plus(step);
      }
    }
    return unknown instanceof Var variable
        ? LinearRelation.Status.of(m.bind(variable, value.number()))
        : LinearRelation.Status.OPEN;
  }

  /** Null unless the expression is a shallow one of integers, and has a value. */
  private static @Nullable Endpoint value(Term expression, int room) {
    Term term = expression.deref();
    if (!(term instanceof Struct struct)) {
      return Endpoint.ifInteger(term);
    } else if (room == 0 || struct.arity() == 0 || struct.arity() > 2) {
      return null;
    }
    Endpoint x = value(struct.arg(0), room - 1);
    Endpoint y = x == null || struct.arity() == 1 ? x : value(struct.arg(1), room - 1);
    if (x == null || y == null) {
      return null;
    } else if (struct.functor == PLUS || struct.functor == Functor.MINUS) {
      return struct.functor == PLUS ? x.plus(y) : x.minus(y);
    }
    Operation operation = Operation.of(struct.functor);
    return operation == null ? null : operation.apply(x, y);
  }
}
