package dev.extenso.builtins.numbers;

import dev.extenso.arith.Arithmetic;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Trait;
import dev.extenso.term.Num;
import dev.extenso.term.Term;

/** The predicates that evaluate expressions. */
public final class Evaluation {
  private Evaluation() {}

  private static Num value(Machine m, Term expression) {
    return expression instanceof Num number ? number : Arithmetic.eval(expression, new Dice(m));
  }

  @Builtin(
      name = "is",
      traits = {Trait.EVALUATES, Trait.RELATIONAL},
      doc = "The left side is the value of the expression on the right.",
      example = "X is 2 ** 64 + 7 mod 4",
      answer = "X = 18446744073709551619")
  public static boolean is(Machine m, Term result, Term expression) {
    return m.unifyAtomic(result, value(m, expression));
  }

  @Builtin(
      name = "<",
      traits = {Trait.EVALUATES, Trait.RELATIONAL, Trait.BOUNDS},
      doc = "The left value is less than the right.",
      example = "1 < 3 / 2")
  public static boolean less(Machine m, Term left, Term right) {
    return Arithmetic.less(value(m, left), value(m, right));
  }

  @Builtin(
      name = "=<",
      traits = {Trait.EVALUATES, Trait.RELATIONAL, Trait.BOUNDS},
      doc = "The left value is at most the right.",
      example = "2 =< 1 + 1")
  public static boolean atMost(Machine m, Term left, Term right) {
    return Arithmetic.lessOrEqual(value(m, left), value(m, right));
  }

  @Builtin(
      name = ">",
      traits = {Trait.EVALUATES, Trait.RELATIONAL, Trait.BOUNDS},
      doc = "The left value is greater than the right.",
      example = "pi > 3")
  public static boolean greater(Machine m, Term left, Term right) {
    Num first = value(m, left);
    return Arithmetic.less(value(m, right), first);
  }

  @Builtin(
      name = ">=",
      traits = {Trait.EVALUATES, Trait.RELATIONAL, Trait.BOUNDS},
      doc = "The left value is at least the right.",
      example = "2 >= 2.0")
  public static boolean atLeast(Machine m, Term left, Term right) {
    Num first = value(m, left);
    return Arithmetic.lessOrEqual(value(m, right), first);
  }

  @Builtin(
      name = "=:=",
      traits = {Trait.EVALUATES, Trait.RELATIONAL, Trait.BOUNDS},
      doc = "The two values are equal.",
      example = "1 =:= 1.0")
  public static boolean equal(Machine m, Term left, Term right) {
    return Arithmetic.equal(value(m, left), value(m, right));
  }

  @Builtin(
      name = "=\\=",
      traits = {Trait.EVALUATES, Trait.RELATIONAL, Trait.BOUNDS},
      doc = "The two values differ.",
      example = "1 + 1 =\\= 3")
  public static boolean unequal(Machine m, Term left, Term right) {
    return !equal(m, left, right);
  }
}
