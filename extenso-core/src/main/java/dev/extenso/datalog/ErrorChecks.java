package dev.extenso.datalog;

import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Joins take a goal that raises an error for one that fails, since they try goals where Prolog
 * would not. The rules made here have a solution wherever Prolog would have met an error, and the
 * result is then discarded. Each starts from a value that is not a number, so it is soon done.
 *
 * <pre>p(X) :- q(X), X &gt; 0, r(X).    gives    fault :- q(X), not_number(X).</pre>
 */
final class ErrorChecks {
  private final DatalogRule rule;
  private final List<DatalogRule> checks;

  private ErrorChecks(DatalogRule rule, List<DatalogRule> checks) {
    this.rule = rule;
    this.checks = checks;
  }

  static void add(DatalogRule rule, List<DatalogRule> checks) {
    new ErrorChecks(rule, checks).follow(List.of(), rule.body());
  }

  private void follow(List<Conjunct> outside, List<Conjunct> goals) {
    List<Conjunct> before = new ArrayList<>(outside);
    for (Conjunct goal : goals) {
      List<Term> args = goal.args();
      if (goal.op() == Op.IS || goal.op().compares()) {
        for (Term expression : args.subList(goal.op() == Op.IS ? 1 : 0, 2)) {
          expression(before, expression);
        }
      } else if (goal.op() == Op.BETWEEN || goal.op() == Op.EXPECT_INTEGER) {
        for (Term arg : goal.op() == Op.BETWEEN ? args.subList(1, 3) : args) {
          if (!(arg instanceof Int)) {
            check(before, Conjunct.of(Op.NOT_INTEGER, arg));
          }
        }
      }
      follow(before, goal.body());
      before.add(goal);
    }
  }

  private void expression(List<Conjunct> before, Term expression) {
    Conjunct raises = Conjunct.of(Op.RAISES, expression);
    if (expression instanceof Slot) {
      check(before, Conjunct.of(Op.NOT_NUMBER, expression));
    } else if (isSafeOnIntegers(expression)) {
      BitSet variables = raises.variables();
      for (int i = variables.nextSetBit(0); i >= 0; i = variables.nextSetBit(i + 1)) {
        check(before, Conjunct.of(Op.NOT_INTEGER, Slot.of(i)), raises);
      }
    } else if (!(expression instanceof Num)) {
      check(before, raises);
    }
  }

  private static boolean isSafeOnIntegers(Term expression) {
    if (!(expression instanceof Struct call)) {
      return expression instanceof Slot || expression instanceof Int;
    }
    return switch (call.functor.toString()) {
      case "+/2", "-/2", "*/2", "min/2", "max/2" ->
          isSafeOnIntegers(call.arg(0)) && isSafeOnIntegers(call.arg(1));
      case "-/1", "abs/1" -> isSafeOnIntegers(call.arg(0));
      case "///2", "mod/2" ->
          isSafeOnIntegers(call.arg(0)) && call.arg(1) instanceof Int divisor && divisor.value != 0;
      default -> false;
    };
  }

  private void check(List<Conjunct> before, Conjunct... signs) {
    List<Conjunct> body = new ArrayList<>(before);
    body.addAll(Arrays.asList(signs));
    checks.add(rule.with(List.of(), body));
  }
}
