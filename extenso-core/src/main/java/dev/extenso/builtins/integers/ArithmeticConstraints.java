package dev.extenso.builtins.integers;

import dev.extenso.fd.Relop;
import dev.extenso.fd.Vocabulary;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Term;

/** Comparisons of integer expressions, and formulas made of them. */
public final class ArithmeticConstraints {
  private static final Atom LESS = Atom.of("<");
  private static final Atom EQUAL = Atom.of("=");
  private static final Atom GREATER = Atom.of(">");

  private ArithmeticConstraints() {}

  @Builtin(
      name = "#=",
      traits = Trait.CONSTRAINS,
      doc = "Two integer expressions are equal.",
      example = "10 #= X + 3",
      answer = "X = 7")
  public static boolean equal(Machine m, Term left, Term right) {
    return Vocabulary.compare(m, Relop.EQUAL, left, right);
  }

  @Builtin(
      name = "#\\=",
      traits = Trait.CONSTRAINS,
      doc = "Two integer expressions differ.",
      example = "X in 1..3, X #\\= 2",
      answer = "X in 1\\/3")
  public static boolean unequal(Machine m, Term left, Term right) {
    return Vocabulary.compare(m, Relop.UNEQUAL, left, right);
  }

  @Builtin(
      name = "#<",
      traits = Trait.CONSTRAINS,
      doc = "One integer expression is less than another.",
      example = "X #< 3",
      answer = "X in inf..2")
  public static boolean less(Machine m, Term left, Term right) {
    return Vocabulary.compare(m, Relop.LESS, left, right);
  }

  @Builtin(
      name = "#=<",
      traits = Trait.CONSTRAINS,
      doc = "One integer expression is at most another.",
      example = "X #=< 3",
      answer = "X in inf..3")
  public static boolean atMost(Machine m, Term left, Term right) {
    return Vocabulary.compare(m, Relop.AT_MOST, left, right);
  }

  @Builtin(
      name = "#>",
      traits = Trait.CONSTRAINS,
      doc = "One integer expression is greater than another.",
      example = "X #> 3",
      answer = "X in 4..sup")
  public static boolean greater(Machine m, Term left, Term right) {
    return Vocabulary.compare(m, Relop.GREATER, left, right);
  }

  @Builtin(
      name = "#>=",
      traits = Trait.CONSTRAINS,
      doc = "One integer expression is at least another.",
      example = "X #>= 3",
      answer = "X in 3..sup")
  public static boolean atLeast(Machine m, Term left, Term right) {
    return Vocabulary.compare(m, Relop.AT_LEAST, left, right);
  }

  @Builtin(
      name = "#\\",
      doc = "A constraint does not hold.",
      example = "#\\ X #> 3",
      answer = "X in inf..3")
  public static boolean not(Machine m, Term formula) {
    return Vocabulary.post(m, "#\\", formula);
  }

  @Builtin(
      name = "#/\\",
      doc = "Both constraints hold.",
      example = "X #> 3 #/\\ X #< 6",
      answer = "X in 4..5")
  public static boolean and(Machine m, Term left, Term right) {
    return Vocabulary.post(m, "#/\\", left, right);
  }

  @Builtin(
      name = "#\\/",
      doc = "At least one of two constraints holds.",
      example = "X #= 1 #\\/ X #= 5",
      answer = "X in 1\\/5")
  public static boolean or(Machine m, Term left, Term right) {
    return Vocabulary.post(m, "#\\/", left, right);
  }

  @Builtin(
      name = "#\\",
      doc = "Exactly one of two constraints holds.",
      example = "X #> 3 #\\ 1 #= 1",
      answer = "X in inf..3")
  public static boolean xor(Machine m, Term left, Term right) {
    return Vocabulary.post(m, "#\\", left, right);
  }

  @Builtin(
      name = "#==>",
      doc = "If the left constraint holds, so does the right.",
      example = "X #> 3 #==> Y #= 1, X = 4",
      answer = "X = 4, Y = 1")
  public static boolean implies(Machine m, Term left, Term right) {
    return Vocabulary.post(m, "#==>", left, right);
  }

  @Builtin(
      name = "#<==",
      doc = "If the right constraint holds, so does the left.",
      example = "Y #= 1 #<== X #> 3, X = 4",
      answer = "Y = 1, X = 4")
  public static boolean implied(Machine m, Term left, Term right) {
    return Vocabulary.post(m, "#<==", left, right);
  }

  @Builtin(
      name = "#<==>",
      doc = "Both constraints hold or neither does. A variable stands for a truth value, 0 or 1.",
      example = "X #> 3 #<==> B, X = 2",
      answer = "X = 2, B = 0")
  public static boolean equivalent(Machine m, Term left, Term right) {
    return Vocabulary.post(m, "#<==>", left, right);
  }

  @Builtin(
      name = "sum",
      doc = "The sum of a list stands in a relation, such as #=, to an expression.",
      example = "sum([1, X, 3], #=, 10)",
      answer = "X = 6")
  public static boolean sum(Machine m, Term items, Term relation, Term expression) {
    return Vocabulary.post(m, "sum", items, relation, expression);
  }

  @Builtin(
      name = "scalar_product",
      doc = "As sum/3, with an integer factor for each item.",
      example = "scalar_product([2, 3], [X, 2], #=, 10)",
      answer = "X = 2")
  public static boolean scalarProduct(
      Machine m, Term factors, Term items, Term relation, Term expression) {
    return Vocabulary.post(m, "scalar_product", factors, items, relation, expression);
  }

  @Builtin(
      name = "chain",
      doc = "Each item stands in a relation, such as #<, to the next.",
      example = "chain([1, X, 3], #<)",
      answer = "X = 2")
  public static boolean chain(Machine m, Term items, Term relation) {
    return Vocabulary.post(m, "chain", items, relation);
  }

  @Builtin(
      name = "zcompare",
      doc = "As compare/3, as a constraint on two integers.",
      example = "X in 1..2, zcompare(O, X, 5)",
      answer = "O = (<), X in 1..2")
  public static boolean zcompare(Machine m, Term order, Term left, Term right) {
    if (left instanceof Int a && right instanceof Int b) {
      return m.unifyAtomic(order, a.value < b.value ? LESS : a.value > b.value ? GREATER : EQUAL);
    }
    return Vocabulary.post(m, "zcompare", order, left, right);
  }
}
