package dev.extenso.api;

import dev.extenso.answer.ReportedAnswer;
import dev.extenso.answer.ReportedValue;
import dev.extenso.machine.Closure;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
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
  private final Map<String, Term> parameters;
  private final Limits limits;
  private volatile @Nullable Spelling spelling;

  private final Explaining explaining;
  private final long steps;

  Answer(ReportedAnswer found, List<String> variables, Explaining explaining, long steps) {
    this.explaining = explaining;
    this.steps = steps;
    this.parameters = explaining.parameters();
    this.limits = explaining.options().limits();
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

  /**
   * The value of one of the query's variables, converted as by {@link Value#as}.
   *
   * @throws IllegalArgumentException if the query reports no such variable
   * @throws IllegalStateException if the value does not fit the type
   */
  public <T> T get(String variable, Class<T> type) {
    return Overseeing.alone(
        limits, Mapping.WHEN, () -> new Mapping().whole(get(variable), type, variable));
  }

  /**
   * This answer as a record. Each component takes the variable or {@linkplain Query#bind parameter}
   * of its name, whatever the case and underscores, converted as by {@link Value#as}. A named
   * module exports the package of a public record, or opens it to {@code dev.extenso}.
   *
   * @throws IllegalArgumentException if a component has no variable or no conversion
   * @throws IllegalStateException if a value does not fit its component
   */
  public <T extends Record> T as(Class<T> type) {
    return Overseeing.alone(limits, Mapping.WHEN, () -> new Mapping().answer(this, type));
  }

  /** The names of the variables and the parameters. */
  List<String> names() {
    return Mapping.names(variables, parameters.keySet());
  }

  Value variableOrParameter(String name) {
    Term parameter = parameters.get(name);
    if (parameter instanceof Struct value && value.functor instanceof Closure) {
      throw new IllegalArgumentException(
          name + " is bound to a predicate, which a record cannot hold");
    }
    return parameter == null ? get(name) : Value.wrap(parameter, spelling());
  }

  /** The variables that the answer binds, in the order in which the goal names them. */
  public Map<String, Value> bindings() {
    Map<String, Value> bindings = new LinkedHashMap<>();
    for (Map.Entry<String, ReportedValue> binding :
        spelling().bounded(found::bindings).entrySet()) {
      bindings.put(binding.getKey(), convert(binding.getValue()));
    }
    return Collections.unmodifiableMap(bindings);
  }

  /** The conditions on what is unbound or open, such as {@code dif(X, a)} and {@code not(R(a))}. */
  public List<String> constraints() {
    return Collections.unmodifiableList(spelling().bounded(found::constraints));
  }

  /** Whether the answer is neither true nor false in the well-founded semantics. */
  public boolean isUndefined() {
    return found.isUndefined();
  }

  /** {@link #why(int)} with the {@linkplain Explanation#DEFAULT_DEPTH default depth}. */
  public Explanation why() {
    return why(Explanation.DEFAULT_DEPTH);
  }

  /**
   * Finds a proof of this answer, under the query's limits. It sees the facts that the query saw,
   * and has no effect on anything. In a {@link Session}, ask for it with {@link Query#explained}.
   *
   * @param depth how many levels to show; the number of steps is bounded in proportion
   * @throws LimitException if a limit is reached, or the thread is interrupted
   */
  public Explanation why(int depth) {
    return explaining.ask(steps, depth, investigation -> investigation.why(found));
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
    return new Relation(
        relation.arity(),
        tuples,
        relation.open(),
        () -> spelling().bounded(() -> found.text(value)));
  }

  private Spelling spelling() {
    Spelling known = spelling;
    if (known == null) {
      known = new Spelling(found.operators(), found, limits);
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
    return spelling().bounded(found::toString);
  }
}
