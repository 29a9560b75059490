package dev.extenso.datalog;

/** What a conjunct does with its arguments. */
public enum Op {
  /** A row of a view. */
  CALL,
  /** The same under {@code complete/1}, where a count sees each row once. */
  DISTINCT,
  EQUAL,
  /** The first is the value of the second, an expression. */
  IS,
  /** The first is an integer from the second to the third. */
  BETWEEN,
  /** The body has no solution. The arguments are what it shares with the rule. */
  NOT,
  /** The same, but it may stand before the goals that bind its arguments. */
  LOGICAL_NOT,
  /** The first is the number of the body's solutions. The others are what it shares. */
  COUNT,
  /** As {@link #COUNT}, but of the value that the body's last conjunct computes. */
  SUM,
  MIN,
  MAX,
  FAIL,
  LESS,
  AT_MOST,
  SAME_VALUE,
  OTHER_VALUE,
  IDENTICAL,
  DIFFERENT,
  BEFORE,
  NOT_AFTER,
  INTEGER,
  NUMBER,
  ATOM,
  /** True, but an error unless the argument is an integer. */
  EXPECT_INTEGER,
  NOT_INTEGER,
  NOT_NUMBER,
  /** Evaluating the expression is an error. */
  RAISES;

  public boolean calls() {
    return this == CALL || this == DISTINCT;
  }

  public boolean negates() {
    return this == NOT || this == LOGICAL_NOT;
  }

  public boolean aggregates() {
    return this == COUNT || this == SUM || this == MIN || this == MAX;
  }

  /** Whether it compares two expressions by value. */
  public boolean compares() {
    return this == LESS || this == AT_MOST || this == SAME_VALUE || this == OTHER_VALUE;
  }

  /** Whether its first argument is a result, which need not be bound. */
  public boolean computes() {
    return this == IS || this == BETWEEN || aggregates();
  }

  /** Whether a duplicate solution of its body changes its result. */
  public boolean countsDuplicates() {
    return this == COUNT || this == SUM;
  }
}
