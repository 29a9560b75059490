package dev.extenso.circuit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A whole number that depends on literals: a constant, plus the positive weight of each that is
 * true.
 */
public final class Linear {
  /** No value goes beyond this either way, so that adding two never overflows. */
  public static final long LARGEST = 1L << 60;

  final int[] literals;
  final long[] weights;
  private final long least;
  private final long most;

  /** Collects terms. Its methods throw an {@code ArithmeticException} past {@link #LARGEST}. */
  public static final class Builder {
    private final Map<Integer, Long> terms = new LinkedHashMap<>();
    private long constant;

    public Builder() {}

    public void add(int literal, long weight) {
      boolean negated = (literal & 1) == 1;
      if (literal == Circuit.TRUE || (negated && literal != Circuit.FALSE)) {
        constant = Math.addExact(constant, weight);
      }
      if (literal > Circuit.FALSE) {
        terms.merge(literal & ~1, negated ? Math.negateExact(weight) : weight, Math::addExact);
      }
    }

    public void add(Linear sum, long factor) {
      add(Circuit.TRUE, Math.multiplyExact(sum.least, factor));
      for (int i = 0; i < sum.literals.length; i++) {
        add(sum.literals[i], Math.multiplyExact(sum.weights[i], factor));
      }
    }

    public Linear build() {
      return new Linear(terms, constant);
    }
  }

  private Linear(Map<Integer, Long> terms, long constant) {
    terms.values().removeIf(weight -> weight == 0);
    literals = new int[terms.size()];
    weights = new long[literals.length];
    long low = constant;
    long high = constant;
    int at = 0;
    for (Map.Entry<Integer, Long> term : terms.entrySet()) {
      long weight = term.getValue();
      literals[at] = term.getKey() ^ (weight < 0 ? 1 : 0);
      weights[at++] = Math.absExact(weight);
      low = Math.addExact(low, Math.min(weight, 0));
      high = Math.addExact(high, Math.max(weight, 0));
    }
    if (low < -LARGEST || high > LARGEST) {
      throw new ArithmeticException("too large");
    }
    least = low;
    most = high;
  }

  public static Linear constant(long value) {
    Builder builder = new Builder();
    builder.add(Circuit.TRUE, value);
    return builder.build();
  }

  /** How many of the literals are true. */
  public static Linear count(int[] literals) {
    Builder builder = new Builder();
    for (int literal : literals) {
      builder.add(literal, 1);
    }
    return builder.build();
  }

  public Linear plus(Linear other, long factor) {
    Builder builder = new Builder();
    builder.add(this, 1);
    builder.add(other, factor);
    return builder.build();
  }

  public Linear times(long factor) {
    return constant(0).plus(this, factor);
  }

  /** The same sum over other literals. */
  public Linear map(IntUnaryOperator replacement) {
    Builder builder = new Builder();
    builder.add(Circuit.TRUE, least);
    for (int i = 0; i < literals.length; i++) {
      builder.add(replacement.applyAsInt(literals[i]), weights[i]);
    }
    return builder.build();
  }

  public long value(IntPredicate holds) {
    long value = least;
    for (int i = 0; i < literals.length; i++) {
      value += holds.test(literals[i]) ? weights[i] : 0;
    }
    return value;
  }

  public long least() {
    return least;
  }

  public long most() {
    return most;
  }

  public int size() {
    return literals.length;
  }

  public int literal(int position) {
    return literals[position];
  }

  public long weight(int position) {
    return weights[position];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Linear that
        && least == that.least
        && Arrays.equals(literals, that.literals)
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(literals) + Long.hashCode(least);
  }
}
