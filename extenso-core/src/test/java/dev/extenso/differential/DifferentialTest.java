package dev.extenso.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.differential.Hearing.Version;
import dev.extenso.differential.Trial.Outcome;
import dev.extenso.machine.Settings.Optimization;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Holds the prover and the engine to the model on generated programs. The system properties {@code
 * differential.programs} and {@code differential.seed} make a longer or a different run.
 */
@AddLifecycleHook(
    value = DifferentialTest.Size.class,
    propagateTo = PropagationMode.ALL_DESCENDANTS)
class DifferentialTest {
  private static final int PROGRAMS = Integer.getInteger("differential.programs", 280);

  /** Gives each family an equal share of the programs. */
  static final class Size implements AroundPropertyHook {
    @Override
    public PropertyExecutionResult aroundProperty(
        PropertyLifecycleContext context, PropertyExecutor property) {
      int families = Family.values().length;
      context.attributes().setTries((PROGRAMS + families - 1) / families);
      context.attributes().setSeed(System.getProperty("differential.seed", "2013"));
      return property.execute();
    }
  }

  private final Map<Outcome, Integer> engineRuns = new EnumMap<>(Outcome.class);
  private final Map<Outcome, Integer> proverRuns = new EnumMap<>(Outcome.class);

  /** The first of each kind, shrunk. */
  private final Map<String, String> disagreements = new TreeMap<>();

  private Family family;
  private int programs;
  private int withAnswers;
  private int tooLarge;

  /** A seed says nothing of a program's size, so {@link Shrinker} shrinks the program itself. */
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property
  void knownArgumentsEndWithExactlyTheModelsAnswers(@ForAll("seeds") long seed) {
    check(Family.FINITE, seed);
  }

  @Property
  void unknownRelationsUpToThirdOrderAreSoundAndComplete(@ForAll("seeds") long seed) {
    check(Family.OPEN, seed);
  }

  @Property
  void functionSymbolsAreSoundAndComplete(@ForAll("seeds") long seed) {
    check(Family.TERMS, seed);
  }

  @Property
  void minimalAnswersAreTheModelsMinimalTuples(@ForAll("seeds") long seed) {
    check(Family.MINIMAL, seed);
  }

  @Property
  void stratifiedNegationAgreesWithBruteForce(@ForAll("seeds") long seed) {
    check(Family.STRATIFIED, seed);
  }

  @Property
  void recursionThroughNegationAgreesWithTheAlternatingFixedPoint(@ForAll("seeds") long seed) {
    check(Family.WELL_FOUNDED, seed);
  }

  @Property
  void minimalAnswersUnderNegationAgreeWithBruteForce(@ForAll("seeds") long seed) {
    check(Family.MINIMAL_NOT, seed);
  }

  private void check(Family kind, long seed) {
    family = kind;
    Optional<Hearing> found = Hearing.of(Generator.sample(kind, seed));
    for (long next = seed + 1; found.isEmpty(); next++) {
      tooLarge++;
      found = Hearing.of(Generator.sample(kind, next));
    }
    Hearing hearing = found.get();
    withAnswers += hearing.hasAnswers() ? 1 : 0;
    if (!kind.hasNegation() && !kind.isMinimal()) {
      Version version = inTurn(Version.values());
      hear(hearing, new ProverSubject(programs % 2 == 1), version);
    }
    Optimization off = inTurn(Optimization.values());
    boolean reorder = programs++ % 2 == 0;
    hear(hearing, EngineSubject.INTERPRETED, Version.AS_GENERATED);
    hear(hearing, EngineSubject.COMPILED, Version.AS_GENERATED);
    hear(hearing, EngineSubject.IMPATIENT, reorder ? Version.REORDERED : Version.SAME_EXTENSIONS);
    hear(
        hearing, EngineSubject.without(off), reorder ? Version.SAME_EXTENSIONS : Version.REORDERED);
  }

  private <T> T inTurn(T[] choices) {
    return choices[programs % choices.length];
  }

  /** A disagreement does not end the run, so that a long one counts them all. */
  private void hear(Hearing hearing, Subject subject, Version version) {
    Trial.Verdict verdict = hearing.hear(subject, version);
    (subject.isEngine() ? engineRuns : proverRuns).merge(verdict.outcome(), 1, Integer::sum);
    if (verdict.outcome() == Outcome.DISAGREED) {
      disagreements.computeIfAbsent(
          verdict.kind(), kind -> hearing.report(subject, version, verdict));
    }
  }

  /** A run in which little is true, or little is decided, would prove little. */
  @AfterProperty
  void report() {
    System.out.printf(
        "%s: %d programs, %d with answers, %d more too large to judge; engine %s, prover %s%n",
        family, programs, withAnswers, tooLarge, engineRuns, proverRuns);
    assertThat(String.join("\n\n", disagreements.values())).isEmpty();
    assertThat(withAnswers).isGreaterThan(programs / 5);
    assertThat(engineRuns.get(Outcome.AGREED)).isGreaterThan(2 * programs);
  }
}
