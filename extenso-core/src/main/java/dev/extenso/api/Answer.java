package dev.extenso.api;

import java.util.List;
import java.util.Map;

/** One answer. It is immutable and outlives its query. Its text is the command line's line. */
public final class Answer {
  Answer() {}

  /**
   * The value of one of the query's {@link Query#variables}; a {@link Value.Variable} if the answer
   * leaves it unbound.
   *
   * @throws IllegalArgumentException if the query reports no such variable
   */
  public Value get(String variable) {
    throw new UnsupportedOperationException();
  }

  /** The variables that the answer binds, in the order in which the goal names them. */
  public Map<String, Value> bindings() {
    throw new UnsupportedOperationException();
  }

  /** The conditions on what is unbound or open, such as {@code dif(X, a)} and {@code not(R(a))}. */
  public List<String> constraints() {
    throw new UnsupportedOperationException();
  }

  /** Whether the answer is neither true nor false in the well-founded semantics. */
  public boolean isUndefined() {
    throw new UnsupportedOperationException();
  }
}
