package dev.extenso.fd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes random constraints on the variables A to D. {@code meaning.pl} says what each means. */
final class RandomConstraint {
  static final List<String> KINDS =
      List.of(
          "linear",
          "*",
          "//",
          "div",
          "mod",
          "rem",
          "^",
          "min",
          "max",
          "abs",
          "bits",
          "nested",
          "formula",
          "sum",
          "all_different",
          "all_distinct",
          "element",
          "tuples_in",
          "global_cardinality",
          "circuit",
          "cumulative",
          "serialized",
          "disjoint2",
          "lex_chain",
          "chain",
          "zcompare",
          "automaton");

  private final Random random;

  /** What the values are near: zero, the edge of a word, or far beyond. */
  private final BigInteger base;

  RandomConstraint(Random random, BigInteger base) {
    this.random = random;
    this.base = base;
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String small(int low, int high) {
    return "(" + random.nextInt(low, high + 1) + ")";
  }

  /** A number near the base, or at times near zero. */
  private String number() {
    BigInteger offset = BigInteger.valueOf(random.nextInt(-2, 5));
    return "(" + (random.nextInt(4) == 0 ? offset : base.add(offset)) + ")";
  }

  String variable() {
    return pick("A", "B", "C", "D");
  }

  private String operand() {
    return random.nextInt(5) == 0 ? number() : variable();
  }

  private String list(int length, Supplier<String> item) {
    return Stream.generate(item).limit(length).collect(Collectors.joining(", ", "[", "]"));
  }

  /** Mostly different variables. */
  private String operands(int length) {
    List<String> names = new ArrayList<>(List.of("A", "B", "C", "D"));
    Collections.shuffle(names, random);
    return list(length, () -> random.nextInt(7) == 0 ? operand() : names.remove(0));
  }

  /** The members of a domain. */
  String values() {
    BigInteger centre = random.nextInt(4) == 0 ? base.negate() : base;
    int low = random.nextInt(-3, 2);
    List<String> values = new ArrayList<>();
    for (int i = low; i <= low + 4; i++) {
      if (random.nextInt(6) > 0) {
        values.add(centre.add(BigInteger.valueOf(i)).toString());
      }
    }
    return values.toString();
  }

  private String relation() {
    return pick("#=", "#=", "#\\=", "#<", "#=<", "#>", "#>=");
  }

  private String compared(String expression) {
    return "(" + expression + " " + relation() + " " + operand() + ")";
  }

  private String binary(String operator, String left, String right) {
    return "'" + operator.replace("\\", "\\\\") + "'(" + left + ", " + right + ")";
  }

  private String expression(int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return operand();
    }
    String operator = pick("+", "-", "*", "*", "//", "div", "mod", "rem", "min", "max", "1", "^");
    return switch (operator) {
      case "1" -> pick("abs(", "-(", "\\(", "msb(") + expression(depth - 1) + ")";
      case "^" -> binary("^", expression(depth - 1), exponent());
      default -> binary(operator, expression(depth - 1), expression(depth - 1));
    };
  }

  private String exponent() {
    return base.signum() == 0 && random.nextBoolean() ? variable() : small(-1, 4);
  }

  private String formula(int depth) {
    if (depth == 0) {
      return switch (random.nextInt(8)) {
        case 0 -> "(" + variable() + " in " + number() + ".." + number() + ")";
        case 1 -> of("tuples_in");
        case 2 -> "(" + variable() + " #= " + number() + ")";
        default -> compared(expression(2));
      };
    }
    String connective = pick("#/\\", "#\\/", "#\\/", "#\\", "#==>", "#<==", "#<==>", "not");
    return connective.equals("not")
        ? "#\\(" + formula(depth - 1) + ")"
        : binary(connective, formula(depth - 1), formula(random.nextInt(depth)));
  }

  private String task() {
    String duration = random.nextInt(4) == 0 ? variable() : small(1, 3);
    String use = random.nextInt(4) == 0 ? variable() : small(0, 2);
    return "task(" + operand() + ", " + duration + ", _, " + use + ", t)";
  }

  private String rectangle() {
    return "r(%s, %s, %s, %s)"
        .formatted(operand(), pick(small(1, 3), small(1, 3), "2"), operand(), small(1, 3));
  }

  private String arc() {
    return "arc(%s, %s, %s)".formatted(pick("a", "b", "c"), number(), pick("a", "b", "c"));
  }

  String of(String kind) {
    return switch (kind) {
      case "linear" ->
          compared(
              Stream.generate(() -> small(-3, 3) + " * " + operand())
                  .limit(random.nextInt(1, 4))
                  .collect(Collectors.joining(" + ")));
      case "*", "//", "div", "mod", "rem", "min", "max" ->
          compared(binary(kind, operand(), pick(operand(), operand(), small(-3, 3))));
      case "^" -> compared(binary(kind, operand(), exponent()));
      case "abs" -> "(abs(%s - %s) %s %s)".formatted(operand(), operand(), relation(), exponent());
      case "bits" ->
          compared(
              pick(
                  binary(pick("/\\", "\\/", "xor"), operand(), operand()),
                  binary(pick("<<", ">>"), operand(), exponent()),
                  pick("msb(", "lsb(", "popcount(") + operand() + ")"));
      case "nested" -> "(" + expression(3) + " " + relation() + " " + expression(2) + ")";
      case "formula" -> formula(random.nextInt(1, 3));
      case "sum" ->
          "scalar_product(%s, %s, %s, %s)"
              .formatted(list(3, () -> small(-2, 3)), operands(3), relation(), expression(1));
      case "all_different", "all_distinct", "circuit" ->
          kind + "(" + operands(random.nextInt(3, 5)) + ")";
      case "element" -> "element(%s, %s, %s)".formatted(variable(), operands(3), operand());
      case "tuples_in" ->
          "tuples_in(%s, %s)"
              .formatted(
                  list(random.nextInt(1, 3), () -> operands(2)),
                  list(12, () -> list(2, this::number)));
      case "global_cardinality" ->
          "global_cardinality(%s, [%s-%s, %s-%s, %s-_])"
              .formatted(
                  operands(3),
                  base,
                  pick("_", "1", "2", variable()),
                  base.add(BigInteger.ONE),
                  pick("_", "1", variable()),
                  base.add(BigInteger.TWO));
      case "cumulative" ->
          "cumulative(%s, [limit(%s)])".formatted(list(3, this::task), small(1, 3));
      case "serialized" -> "serialized(%s, %s)".formatted(operands(3), list(3, () -> small(0, 3)));
      case "disjoint2" -> "disjoint2(" + list(3, this::rectangle) + ")";
      case "lex_chain" -> "lex_chain(" + list(random.nextInt(2, 4), () -> operands(2)) + ")";
      case "chain" -> "chain(%s, %s)".formatted(operands(3), pick("#=", "#<", "#>=", "#=<", "#>"));
      case "zcompare" -> "ordered(%s, %s, %s)".formatted(pick("<", "=", ">"), operand(), operand());
      default ->
          "automaton(%s, [source(a), sink(b), sink(c)], %s)"
              .formatted(operands(3), list(14, this::arc));
    };
  }

  String options() {
    return "[%s, %s, %s]"
        .formatted(
            pick("leftmost", "ff", "ffc", "min", "max"),
            pick("up", "down"),
            pick("step", "enum", "bisect"));
  }
}
