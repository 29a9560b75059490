package dev.extenso.reference;

/**
 * The paper's derivation rules. Its rules 7 and 8, which take a step inside the left or the right
 * of a conjunction, go with any of these: see {@link DerivationStep#rules}.
 */
enum DerivationRule {
  CLAUSE(1),
  TEMPLATE(2),
  BETA(3),
  LEFT_OF_UNION(4),
  RIGHT_OF_UNION(5),
  INTERSECTION(6),
  EMPTY_ON_THE_LEFT(9),
  EMPTY_ON_THE_RIGHT(10),
  UNIFY(11),
  EXISTS(12);

  final int number;

  DerivationRule(int number) {
    this.number = number;
  }

  boolean dropsEmpty() {
    return this == EMPTY_ON_THE_LEFT || this == EMPTY_ON_THE_RIGHT;
  }

  /** Whether a brief refutation leaves this step out. */
  boolean isClerical() {
    return this == BETA || dropsEmpty();
  }
}
