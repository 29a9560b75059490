package dev.extenso.grounding;

import dev.extenso.arith.Arithmetic;
import dev.extenso.circuit.Linear;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on quantities. What is linear stays symbolic; for the rest, a quantity takes each of
 * its values.
 */
final class Sums {
  private static final int DEEPEST = 200;

  private Sums() {}

  static @Nullable Cont evaluate(Proof proof, Struct goal, Quantity quantity) {
    Round round = proof.round;
    String name = goal.name().name;
    if (name.equals("between")
        && goal.arg(2).deref() instanceof Quantity
        && goal.arg(0).deref() instanceof Int
        && goal.arg(1).deref() instanceof Int) {
      return proof.instead(
          round.groundwork.library("=<", goal.arg(0), goal.arg(2)),
          round.groundwork.library("=<", goal.arg(2), goal.arg(1)));
    }
    if (goal.arity() == 2 && !Groundwork.isSettled(name.equals("is") ? goal.arg(1) : goal)) {
      return proof.skip(PrologError.instantiation().at(Closure.of(goal).name, proof.frame.site()));
    }
    try {
      Linear right = goal.arity() == 2 ? linear(goal.arg(1), 0) : null;
      if (right != null && name.equals("is")) {
        return yields(proof, goal.arg(0), right);
      }
      Linear left = right == null ? null : linear(goal.arg(0), 0);
      if (left != null && right != null) {
        return round.assume(compare(round, name, left, right)) ? proof.rest() : null;
      }
    } catch (ArithmeticException | PrologError beyondSums) {
      // With values in place of the quantities, the engine will compute it or raise the error.
    }
    return quantity.enumerate(proof);
  }

  /** Gives a goal's result the value of a sum, and goes on. */
  static @Nullable Cont yields(Proof proof, Term result, Linear sum) {
    Machine m = proof.round.m;
    Term value = Quantity.of(proof.round, sum);
    Cont then = Cont.of(given -> m.unify(result, value) ? proof.rest() : null);
    return value instanceof Quantity quantity
            && result.deref() instanceof Var variable
            && variable.isConstrained()
            && !(variable instanceof Quantity)
        ? quantity.enumerate(then)
        : then;
  }

  private static int compare(Round round, String name, Linear left, Linear right) {
    Linear difference = right.size() == 0 ? left : left.plus(right, -1);
    long mark = right.size() == 0 ? right.least() : 0;
    return switch (name) {
      case ">=" -> round.atLeast(difference, mark);
      case ">" -> round.atLeast(difference, mark + 1);
      case "<" -> round.atLeast(difference, mark) ^ 1;
      case "=<" -> round.atLeast(difference, mark + 1) ^ 1;
      case "=:=" -> round.equal(difference, mark);
      default -> round.equal(difference, mark) ^ 1;
    };
  }

  /** Null unless the expression is a whole number that is linear in its quantities. */
  private static @Nullable Linear linear(Term expression, int depth) {
    Term term = expression.deref();
    if (term instanceof Quantity quantity) {
      return quantity.sum;
    }
    if (Terms.isGround(term)) {
      return Arithmetic.eval(term) instanceof Int number ? Linear.constant(number.value) : null;
    }
    Struct struct = (Struct) term;
    String name = struct.name().name;
    Linear first = depth < DEEPEST && struct.arity() <= 2 ? linear(struct.arg(0), depth + 1) : null;
    if (first == null || struct.arity() == 1) {
      return first != null && name.equals("-") ? first.times(-1) : null;
    }
    Linear second = linear(struct.arg(1), depth + 1);
    if (second == null) {
      return null;
    }
    return switch (name) {
      case "+" -> first.plus(second, 1);
      case "-" -> first.plus(second, -1);
      case "*" ->
          first.size() == 0
              ? second.times(first.least())
              : second.size() == 0 ? first.times(second.least()) : null;
      default -> null;
    };
  }
}
