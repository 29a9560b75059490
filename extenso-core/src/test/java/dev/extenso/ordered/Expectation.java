package dev.extenso.ordered;

import dev.extenso.api.Access;
import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.LimitException;
import dev.extenso.api.Limits;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import dev.extenso.api.UncaughtException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What one run of an exercise's goal must show.
 *
 * @param description for the report of a fault
 * @param awaited for a search that need not end, the answers after which it is stopped; else empty
 * @param fault the kind of fault in what a run showed, if there is one
 */
record Expectation(
    Order order,
    String description,
    Set<String> awaited,
    long steps,
    Function<Observed, Optional<String>> fault) {

  enum Order {
    /** As under {@code --search prolog}. */
    PROLOG,
    /** The engine chooses, and may repeat an answer. */
    CHOSEN,
    /** The engine chooses, and may not repeat an answer. */
    COMPLETE
  }

  static final long STEPS_TO_END = Long.getLong("ordered.steps", 2_000_000);
  static final long MILLIS = Long.getLong("ordered.millis", 60_000);
  private static final String REPEATS = "repeats an answer";

  /** Steps decide. The time only keeps an engine that has stopped counting them from hanging. */
  private static final Limits NET =
      Limits.DEFAULT.withMemory(1L << 30).withTime(Duration.ofMillis(MILLIS));

  static Expectation toEnd(
      Order order, String description, Function<Observed, Optional<String>> fault) {
    return new Expectation(order, description, Set.of(), STEPS_TO_END, fault);
  }

  /** For a run that must end normally. */
  static Optional<String> unless(boolean right, String kind, Observed actual) {
    if (!actual.ended()) {
      return Optional.of(actual.threw() ? "throws" : actual.ending());
    }
    return right ? Optional.empty() : Optional.of(kind);
  }

  Observed observe(Program program, Exercise exercise) {
    StringWriter output = new StringWriter();
    Query query =
        program
            .query(exercise.goal().toString())
            .access(Access.NONE.withOutput(output))
            .limits(NET.withSteps(steps));
    List<Tree> reported = exercise.reported().items();
    List<String> values = new ArrayList<>();
    Set<String> lines = new HashSet<>();
    Set<String> missing = new HashSet<>(awaited);
    String ending = Observed.ENDED;
    try (Answers answers = (order == Order.PROLOG ? query.inPrologOrder() : query).answers()) {
      for (Answer answer : answers) {
        String value = Observed.plain(reported.stream().map(v -> answer.get(v.name())).toList());
        values.add(value);
        if (order == Order.COMPLETE && !lines.add(answer.toString())) {
          ending = REPEATS;
          break;
        } else if (missing.remove(value) && missing.isEmpty()) {
          ending = Observed.UNFINISHED;
          break;
        }
      }
    } catch (UncaughtException error) {
      ending = Observed.thrown(error.term());
    } catch (LimitException limit) {
      ending = "runs out of " + limit.kind();
    }
    return new Observed(values, output.toString(), ending);
  }
}
