package dev.extenso.fd;

import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sum of variables with coefficients, and a constant, while it is being put together. */
final class LinearSum {
  private static final int SHORT = 8;

  /**
   * Each is a {@link Var} or an {@link IntVar}. A variable gets its attribute only if a constraint
   * is left on it, so solving for one unknown costs little.
   */
  private Object[] unknowns = new Object[2];

  private Endpoint[] coefficients = new Endpoint[2];
  private @Nullable Map<Object, Integer> positions;
  private int size;

  Endpoint constant = Endpoint.ZERO;

  void add(Endpoint value) {
    constant = constant.plus(value);
  }

  LinearSum plus(Endpoint coefficient, IntVar variable) {
    add(coefficient, variable);
    return this;
  }

  /** {@code left - right}. */
  static LinearSum difference(IntVar left, IntVar right) {
    return new LinearSum().plus(Endpoint.ONE, left).plus(Endpoint.MINUS_ONE, right);
  }

  void add(Endpoint coefficient, Object unknown) {
    if (unknown instanceof IntVar known && known.isFixed()) {
      add(coefficient.times(known.min()));
      return;
    }
    int at = position(unknown);
    if (at < size) {
      coefficients[at] = coefficients[at].plus(coefficient);
      return;
    }
    if (size == unknowns.length) {
      unknowns = Arrays.copyOf(unknowns, 2 * size);
      coefficients = Arrays.copyOf(coefficients, 2 * size);
    }
    unknowns[size] = unknown;
    coefficients[size++] = coefficient;
  }

  void add(Endpoint factor, LinearSum other) {
    add(factor.times(other.constant));
    for (int i = 0; i < other.size; i++) {
      add(factor.times(other.coefficients[i]), other.unknowns[i]);
    }
  }

  /** Where an unknown is, or is about to be. */
  private int position(Object unknown) {
    if (size < SHORT) {
      int at = 0;
      while (at < size && unknowns[at] != unknown) {
        at++;
      }
      return at;
    }
    if (positions == null) {
      positions = new HashMap<>();
      for (int i = 0; i < size; i++) {
        positions.put(unknowns[i], i);
      }
    }
    return Objects.requireNonNullElse(positions.putIfAbsent(unknown, size), size);
  }

  boolean isConstant() {
    return size == 0;
  }

  /** The program's variable, if this has no other unknown and does depend on it. */
  @Nullable Var soleVariable() {
    return size == 1 && !coefficients[0].isZero() && unknowns[0] instanceof Var sole ? sole : null;
  }

  /** The value of the sole variable that makes this zero, if an integer does. */
  @Nullable Endpoint root() {
    Endpoint value = constant.negate().floorDiv(coefficients[0]);
    return value.times(coefficients[0]).plus(constant).isZero() ? value : null;
  }

  private IntVar variable(Statement statement, int index) {
    return unknowns[index] instanceof Var variable
        ? statement.variable(variable)
        : (IntVar) unknowns[index];
  }

  /** A variable that equals this. */
  IntVar asVariable(Statement statement) {
    if (size == 0) {
      return statement.constant(constant);
    } else if (size == 1 && constant.isZero() && coefficients[0].is(Endpoint.ONE)) {
      return variable(statement, 0);
    }
    IntVar result = statement.hidden(IntSet.ALL);
    LinearSum rest = new LinearSum().plus(Endpoint.MINUS_ONE, result);
    rest.add(Endpoint.ONE, this);
    rest.compared(statement, Relop.EQUAL).post(statement);
    return result;
  }

  /** The constraint that this stands in a relation to zero. */
  LinearRelation compared(Statement statement, Relop relation) {
    // A variable that got its attribute half way through an expression is here under two names.
    LinearSum merged = new LinearSum();
    merged.constant = constant;
    for (int i = 0; i < size; i++) {
      merged.add(coefficients[i], variable(statement, i));
    }
    IntVar[] variables = new IntVar[merged.size];
    Endpoint[] factors = new Endpoint[merged.size];
    int count = 0;
    for (int i = 0; i < merged.size; i++) {
      variables[count] = (IntVar) merged.unknowns[i];
      factors[count] = merged.coefficients[i];
      count += factors[count].isZero() ? 0 : 1;
    }
    return LinearRelation.of(
        Arrays.copyOf(factors, count), Arrays.copyOf(variables, count), merged.constant, relation);
  }
}
