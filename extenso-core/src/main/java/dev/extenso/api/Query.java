package dev.extenso.api;

import dev.extenso.core.Variable;
import dev.extenso.engine.Plan;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.OutsideText;
import dev.extenso.rules.Criterion;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A checked goal. It is immutable: each option gives a changed copy, and each run starts afresh.
 * Running it throws an {@link UncaughtException}, a {@link LimitException} or a {@link
 * HaltException} when the search gets that far.
 */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class Query {
  private final Scope scope;
  private final Goal goal;
  private final Map<String, Term> parameters;
  private final OutsideText outside;
  private final Options options;

  Query(Scope scope, Goal goal) {
    this(scope, goal, Map.of(), new OutsideText(), scope.options);
  }

  private Query(
      Scope scope, Goal goal, Map<String, Term> parameters, OutsideText outside, Options options) {
    this.outside = outside;
    this.scope = scope;
    this.goal = goal;
    this.parameters = parameters;
    this.options = options;
  }

  /**
   * The variables that answers report, in the order in which the goal names them: those that are
   * not bound by {@link #bind} and do not start with an underscore.
   */
  public List<String> variables() {
    List<String> names = new ArrayList<>();
    for (Variable variable : goal.core.variables()) {
      if (!variable.name().startsWith("_") && !parameters.containsKey(variable.name())) {
        names.add(variable.name());
      }
    }
    return Collections.unmodifiableList(names);
  }

  /** What checking the goal warned of. */
  public List<Diagnostic> warnings() {
    return goal.warnings;
  }

  /**
   * Gives a variable a value, which is never parsed. If the goal uses the variable as a term, the
   * value is converted as by {@link Value#of}. If it uses it as a predicate over terms, the value
   * is a {@link JavaPredicate}, an {@code Iterable} of rows, a {@code Map} or a {@link Relation};
   * rows are read now.
   *
   * @throws IllegalArgumentException if the goal has no such variable, or the value does not fit
   */
  public Query bind(String variable, @Nullable Object value) {
    for (Variable candidate : goal.core.variables()) {
      if (candidate.name().equals(variable) && !variable.equals("_")) {
        Map<String, Term> more = new HashMap<>(parameters);
        OutsideText noted = outside.fork();
        more.put(
            variable, Parameter.value(candidate, value, scope.engine, options.limits(), noted));
        return new Query(scope, goal, more, noted, options);
      }
    }
    throw new IllegalArgumentException(
        "the goal has no variable " + variable + ", only " + variables());
  }

  /**
   * Asks only for the answers whose relations cannot lose a tuple, smallest first. Of this and the
   * next four methods, the last one called holds.
   */
  public Query minimal() {
    return with(options.with(Criterion.MINIMAL, null));
  }

  /**
   * Asks only for the answers whose relations cannot gain a tuple, largest first. They need a
   * bound, as subrelation/2 gives.
   */
  public Query maximal() {
    return with(options.with(Criterion.MAXIMAL, null));
  }

  /** Asks for every set that makes the goal true, each once. The relations need a bound. */
  public Query closed() {
    return with(options.with(Criterion.CLOSED, null));
  }

  /**
   * Asks for the closed answers by the rising value of a variable.
   *
   * @throws IllegalArgumentException if the goal has no such variable, or uses it as a predicate
   */
  public Query minimize(String cost) {
    return with(options.with(Criterion.MINIMIZE, individual(cost)));
  }

  /**
   * Asks for the closed answers by the falling value of a variable. The relations need a bound.
   *
   * @throws IllegalArgumentException if the goal has no such variable, or uses it as a predicate
   */
  public Query maximize(String cost) {
    return with(options.with(Criterion.MAXIMIZE, individual(cost)));
  }

  private String individual(String name) {
    for (Variable variable : goal.core.variables()) {
      if (variable.name().equals(name) && !name.equals("_")) {
        if (variable.type().isPredicate()) {
          throw new IllegalArgumentException(
              name + " is a relation, but a cost is a number, such as N in size(" + name + ", N)");
        }
        return name;
      }
    }
    throw new IllegalArgumentException(
        "the goal has no variable " + name + ", only " + variables());
  }

  /** Lets minimal or maximal answers come in whichever order is fastest. */
  public Query anyOrder() {
    return with(options.inAnyOrder());
  }

  /**
   * Tells a listener about once a second, in a line for people, how a long solve for relations is
   * getting on. It is called on the thread that asks for answers.
   */
  public Query onProgress(Consumer<String> listener) {
    return with(options.reportingTo(listener));
  }

  /**
   * Searches depth first, duplicates and all, even if the goal has no side effects or is certain to
   * loop.
   */
  public Query inPrologOrder() {
    return with(options.with(Plan.Strategy.PROLOG));
  }

  /**
   * Has each run in a {@link Session} keep the state that it starts from, for {@link Answer#why}.
   * Without this, an explanation there goes by the session's state when it is asked for.
   */
  public Query explained() {
    return with(options.explaining());
  }

  /** Starts in Prolog's order, and is rescued from a certain loop unless that was turned off. */
  Query asDirective() {
    return with(options.with(options.directiveOrder()));
  }

  /** Replaces the program's limits. They apply to each run anew. */
  public Query limits(Limits limits) {
    return with(options.with(limits));
  }

  /**
   * Replaces the program's access, for example to give a run an output of its own.
   *
   * @throws IllegalStateException in a {@link Session}, whose queries share their streams
   */
  public Query access(Access access) {
    if (scope.keepsChanges) {
      throw new IllegalStateException("a session's queries have the access of its program");
    }
    return with(options.with(access));
  }

  /** Replaces the program's number of {@linkplain Program.Builder#threads(int) threads}. */
  public Query threads(int count) {
    return with(options.with(new Options.Threads(count, null)));
  }

  /** Replaces the program's {@linkplain Program.Builder#threads(int, Executor) executor}. */
  public Query threads(int count, Executor executor) {
    return with(options.with(new Options.Threads(count, Objects.requireNonNull(executor))));
  }

  private Query with(Options changed) {
    return new Query(scope, goal, parameters, outside, changed);
  }

  /** Starts a run, whose answers are found as they are asked for. The caller closes it. */
  public Answers answers() {
    return answers(start());
  }

  private LimitGuard start() {
    LimitGuard limits = options.limits().start();
    if (scope.keepsChanges) {
      limits.memory.inherit();
    }
    return limits;
  }

  Answers answers(LimitGuard limits) {
    return scope.run(goal, parameters, outside, options, limits);
  }

  /** Starts a run, as a lazy stream. The caller closes it. */
  public Stream<Answer> stream() {
    return answers().stream();
  }

  /**
   * Starts a run, as a lazy stream of {@linkplain Answer#as records}. Answers that are {@linkplain
   * Answer#isUndefined undefined} are left out, as a record could not say so. The caller closes it.
   *
   * @throws IllegalArgumentException before the run starts, if a component has no variable or no
   *     conversion
   */
  public <T extends Record> Stream<T> stream(Class<T> type) {
    Mapping.check(type, variables(), parameters.keySet());
    return answers().records(type);
  }

  /** All true answers, as {@link #stream(Class)} gives them. */
  public <T extends Record> List<T> list(Class<T> type) {
    try (Stream<T> records = stream(type)) {
      return records.toList();
    }
  }

  /** The first true answer, as {@link #stream(Class)} gives it. */
  public <T extends Record> Optional<T> first(Class<T> type) {
    try (Stream<T> records = stream(type)) {
      return records.findFirst();
    }
  }

  /** All answers. There may be infinitely many, which ends at a limit. */
  public List<Answer> list() {
    List<Answer> all = new ArrayList<>();
    LimitGuard limits = start();
    limits.memory.hold(all);
    try (Answers answers = answers(limits)) {
      for (Answer answer : answers) {
        all.add(answer);
      }
    }
    return Collections.unmodifiableList(all);
  }

  /** The first answer, without looking for more. */
  public Optional<Answer> first() {
    try (Answers answers = answers()) {
      Iterator<Answer> each = answers.iterator();
      return each.hasNext() ? Optional.of(each.next()) : Optional.empty();
    }
  }

  /** Whether there is an answer that is not {@linkplain Answer#isUndefined undefined}. */
  public boolean holds() {
    try (Answers answers = answers()) {
      for (Answer answer : answers) {
        if (!answer.isUndefined()) {
          return true;
        }
      }
      return false;
    }
  }

  /** Runs the query, and says why it has no answer. Empty if it has one. */
  public Optional<Explanation> whyNot() {
    try (Answers answers = explained().answers()) {
      return answers.iterator().hasNext()
          ? Optional.empty()
          : Optional.of(answers.whyNot(Explanation.DEFAULT_DEPTH));
    }
  }

  /** The text of the goal. */
  @Override
  public String toString() {
    return goal.core.span().text();
  }
}
