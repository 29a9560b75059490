package dev.extenso.api;

import dev.extenso.answer.ReportedAnswer;
import dev.extenso.answer.ReportedValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One answer. It is immutable, and outlives its query. */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class Answer {
  private final ReportedAnswer found;
  private final List<String> variables;
  private volatile @Nullable Spelling spelling;

  Answer(ReportedAnswer found, List<String> variables) {
    this.found = found;
    this.variables = variables;
  }

  /**
   * The value of one of the query's {@link Query#variables}; a {@link Value.Variable} if the answer
   * leaves it unbound.
   *
   * @throws IllegalArgumentException if the query reports no such variable
   */
  public Value get(String variable) {
    int position = variables.indexOf(variable);
    if (position < 0) {
      throw new IllegalArgumentException(
          "the query reports " + variables + ", but not " + variable);
    }
    return convert(found.values().get(position));
  }

  /** The variables that the answer binds, in the order in which the goal names them. */
  public Map<String, Value> bindings() {
    Map<String, Value> bindings = new LinkedHashMap<>();
    for (Map.Entry<String, ReportedValue> binding : found.bindings().entrySet()) {
      bindings.put(binding.getKey(), convert(binding.getValue()));
    }
    return Collections.unmodifiableMap(bindings);
  }

  /** The conditions on what is unbound or open, such as {@code dif(X, a)} and {@code not(R(a))}. */
  public List<String> constraints() {
    return Collections.unmodifiableList(found.constraints());
  }

  /** Whether the answer is neither true nor false in the well-founded semantics. */
  public boolean isUndefined() {
    return found.isUndefined();
  }

  /** Relations nest only as deeply as their type. */
  private Value convert(ReportedValue value) {
    if (value instanceof ReportedValue.Individual individual) {
      return Value.wrap(individual.term(), spelling());
    } else if (value instanceof ReportedValue.Truth truth) {
      return new Value.Truth(truth.value());
    }
    ReportedValue.Relation relation = (ReportedValue.Relation) value;
    List<List<Value>> tuples = new ArrayList<>();
    for (List<ReportedValue> tuple : relation.tuples()) {
      Value[] members = new Value[tuple.size()];
      for (int i = 0; i < members.length; i++) {
        members[i] = convert(tuple.get(i));
      }
      tuples.add(List.of(members));
    }
    return new Relation(relation.arity(), tuples, relation.open(), () -> found.text(value));
  }

  private Spelling spelling() {
    Spelling known = spelling;
    if (known == null) {
      known = new Spelling(found.operators(), found);
      spelling = known;
    }
    return known;
  }

  /** Answers are equal if they read the same. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Answer && other.toString().equals(toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The line that the command line prints. */
  @Override
  public String toString() {
    return found.toString();
  }
}
