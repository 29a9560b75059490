package dev.extenso.joins;

import dev.extenso.arith.Arithmetic;
import dev.extenso.datalog.NotDatalog;
import dev.extenso.datalog.Op;
import dev.extenso.term.Num;
import dev.extenso.term.Term;

/** The steps that compute. One that would raise an error fails. */
final class NumberSteps {
  private NumberSteps() {}

  /** Puts the value of an expression in a register. */
  static final class Compute extends JoinStep {
    private final int target;
    private final Formula formula;

    Compute(int target, Term expression) {
      this.target = target;
      this.formula = new Formula(expression);
    }

    @Override
    boolean first(Join join, int[] registers) {
      long quick = formula.quick(registers);
      if (Symbols.isSmall(quick)) {
        registers[target] = (int) quick;
        return true;
      }
      Num value = formula.value(join, registers);
      if (value != null) {
        registers[target] = join.symbols.ofResult(value);
      }
      return value != null;
    }
  }

  /** Compares two expressions. */
  static final class Compare extends JoinStep {
    private final Op op;
    private final Formula left;
    private final Formula right;

    Compare(Op op, Term left, Term right) {
      this.op = op;
      this.left = new Formula(left);
      this.right = new Formula(right);
    }

    @Override
    boolean first(Join join, int[] registers) {
      long x = left.quick(registers);
      long y = right.quick(registers);
      if (x != Formula.UNKNOWN && y != Formula.UNKNOWN) {
        return op == Op.LESS
            ? x < y
            : op == Op.AT_MOST ? x <= y : (x == y) == (op == Op.SAME_VALUE);
      }
      Num first = left.value(join, registers);
      Num second = right.value(join, registers);
      if (first == null || second == null) {
        return false;
      }
      return op == Op.LESS
          ? Arithmetic.less(first, second)
          : op == Op.AT_MOST
              ? Arithmetic.lessOrEqual(first, second)
              : Arithmetic.equal(first, second) == (op == Op.SAME_VALUE);
    }
  }

  /** Tests that an expression has no value. */
  static final class Raises extends JoinStep {
    private final Formula formula;

    Raises(Term expression) {
      this.formula = new Formula(expression);
    }

    @Override
    boolean first(Join join, int[] registers) {
      return formula.quick(registers) == Formula.UNKNOWN && formula.value(join, registers) == null;
    }
  }

  /** Counts from one register to another, or tests that a third is between them. */
  static final class Range extends JoinStep {
    private final int value;
    private final int low;
    private final int high;
    private final boolean tests;

    Range(int value, int low, int high, boolean tests) {
      this.value = value;
      this.low = low;
      this.high = high;
      this.tests = tests;
    }

    @Override
    boolean first(Join join, int[] registers) {
      if (!isSmall(join, registers[low]) || !isSmall(join, registers[high])) {
        return false;
      }
      registers[value] = tests ? registers[value] : registers[low];
      return registers[low] <= registers[value] && registers[value] <= registers[high];
    }

    private static boolean isSmall(Join join, int bound) {
      if (!Symbols.isSmall(bound) && TermTest.isInteger(join.symbols, bound)) {
        throw new NotDatalog("a range is huge");
      }
      return Symbols.isSmall(bound);
    }

    @Override
    boolean next(Join join, int[] registers) {
      return !tests && ++registers[value] <= registers[high];
    }
  }
}
