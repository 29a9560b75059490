package dev.extenso.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.differential.Hearing.Version;
import dev.extenso.differential.Trial.Outcome;
import dev.extenso.machine.Settings.Optimization;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Holds the prover and the engine to the model on generated programs. The system properties {@code
 * differential.programs} and {@code differential.seed} make a longer or a different run.
 */
class DifferentialTest {
  private static final int PROGRAMS = Integer.getInteger("differential.programs", 280);

  /** Beyond this many programs, each is given to only one subject. */
  private static final int MOST_FOR_EVERY_SUBJECT = 5000;

  private static final int PROGRESS_INTERVAL = 1000;
  private static final int MOST_REPORTS_OF_A_KIND = 3;

  /** Takes the number of tries and the seed from the system properties. */
  static final class Size implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      context.attributes().setTries(PROGRAMS);
      context.attributes().setSeed(System.getProperty("differential.seed", "2013"));
      return property.execute();
    }
  }

  private static final class Tally {
    final Map<Outcome, Integer> engine = new EnumMap<>(Outcome.class);
    final Map<Outcome, Integer> prover = new EnumMap<>(Outcome.class);
    int programs;
    int withAnswers;
    int tooLarge;

    /** The seeds of the programs that some engine could not decide. */
    final Set<Long> undecided = new LinkedHashSet<>();

    @Override
    public String toString() {
      return "%d programs, %d with answers, %d more too large to judge, %d undecided"
              .formatted(programs, withAnswers, tooLarge, undecided.size())
          + ("\n    engine " + engine)
          + (prover.isEmpty() ? "" : "\n    prover " + prover);
    }
  }

  private final Map<Family, Tally> tallies = new EnumMap<>(Family.class);
  private final Map<String, Integer> faults = new TreeMap<>();
  private final List<String> reports = new ArrayList<>();
  private int programs;

  /** A seed says nothing of a program's size, so {@link Shrinker} shrinks the program itself. */
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property
  @AddLifecycleHook(Size.class)
  void answersAreSoundAndComplete(@ForAll("seeds") long seed) {
    Family family = inTurn(List.of(Family.values()), programs);
    Tally tally = tallies.computeIfAbsent(family, key -> new Tally());
    Optional<Hearing> found = Hearing.of(Generator.sample(family, seed));
    for (long next = seed + 1; found.isEmpty(); next++) {
      tally.tooLarge++;
      found = Hearing.of(Generator.sample(family, next));
    }
    int turn = tally.programs++;
    tally.withAnswers += found.get().hasAnswers() ? 1 : 0;
    boolean inH = !family.hasNegation() && !family.isMinimal();
    int count = inH ? 6 : 5;
    boolean all = PROGRAMS <= MOST_FOR_EVERY_SUBJECT;
    int round = all ? turn : turn / count;
    List<Subject> subjects =
        List.of(
            EngineSubject.INTERPRETED,
            EngineSubject.COMPILED,
            EngineSubject.IMPATIENT,
            EngineSubject.withRandomBudgets(found.get().seed()),
            EngineSubject.without(inTurn(List.of(Optimization.values()), round)),
            new ProverSubject(round % 2 == 1));
    for (int i = 0; i < count; i++) {
      if (all || i == turn % count) {
        hear(found.get(), subjects.get(i), inTurn(List.of(Version.values()), round + i), tally);
      }
    }
    if (++programs % PROGRESS_INTERVAL == 0 && programs < PROGRAMS) {
      printTallies();
    }
  }

  private static <T> T inTurn(List<T> choices, int turn) {
    return choices.get(turn % choices.size());
  }

  /** A fault does not end the run, so that a long one counts them all. */
  private void hear(Hearing hearing, Subject subject, Version version, Tally tally) {
    Trial.Verdict verdict = hearing.hear(subject, version);
    (subject.isEngine() ? tally.engine : tally.prover).merge(verdict.outcome(), 1, Integer::sum);
    if (verdict.outcome() == Outcome.UNDECIDED) {
      tally.undecided.add(hearing.seed());
    } else if (verdict.outcome().isFault()) {
      int most = verdict.outcome() == Outcome.DISAGREED ? MOST_REPORTS_OF_A_KIND : 1;
      boolean shown = faults.merge(verdict.kind(), 1, Integer::sum) <= most;
      String report =
          shown
              ? hearing.report(subject, version, verdict)
              : hearing.title(subject, version, verdict);
      System.out.println(report);
      if (shown) {
        reports.add(report);
      }
    }
  }

  private void printTallies() {
    System.out.println("After " + programs + " programs, faults " + faults);
    tallies.forEach((family, tally) -> System.out.println("  " + family + ": " + tally));
  }

  /** A run in which little is true, or little is decided, would prove little. */
  @AfterProperty
  void conclude() {
    printTallies();
    assertThat(String.join("\n\n", reports)).isEmpty();
    for (Family family : tallies.keySet()) {
      Tally tally = tallies.get(family);
      assertThat(tally.undecided)
          .as("the seeds of the undecided programs of %s", family)
          .hasSizeLessThanOrEqualTo(family.mostUndecided(tally.programs));
      int runs = tally.engine.values().stream().mapToInt(Integer::intValue).sum();
      assertThat(tally.withAnswers).isGreaterThan(tally.programs / 6);
      assertThat(tally.engine.get(Outcome.AGREED)).isGreaterThan(runs * 3 / 4);
    }
  }
}
