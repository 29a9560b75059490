package dev.extenso.fd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.extenso.api.Answers;
import dev.extenso.api.ExtensoException;
import dev.extenso.api.Program;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Random constraints have exactly the solutions that enumeration finds, however they are stated.
 * {@code -Dfd.trials=N} and {@code -Dfd.seed=N} make a longer or another run.
 */
class PropagatorsTest {
  private static final int TRIALS = Integer.getInteger("fd.trials", 16);
  private static final long SEED = Long.getLong("fd.seed", 1);
  private static final List<BigInteger> BASES =
      List.of(
          BigInteger.ONE.shiftLeft(31),
          BigInteger.ONE.shiftLeft(62),
          BigInteger.ONE.shiftLeft(63),
          BigInteger.TEN.pow(30));

  /** The ways of {@code meaning.pl} to state the constraints and find their solutions. */
  private static final List<String> WAYS =
      List.of("plain", "domains_last", "aliased", "copied", "negated", "tabled", "best", "hidden");

  private static Program load() throws IOException {
    try (InputStream text = PropagatorsTest.class.getResourceAsStream("meaning.pl")) {
      return Program.builder()
          .text("meaning.pl", new String(text.readAllBytes(), StandardCharsets.UTF_8))
          .load();
    }
  }

  @TestFactory
  Stream<DynamicTest> solutionsAreThoseOfEnumeration() throws IOException {
    Program program = load();
    return RandomConstraint.KINDS.stream()
        .map(kind -> dynamicTest(kind, () -> check(program, kind)));
  }

  private static void check(Program program, String kind) {
    Random random = new Random(SEED * 31 + kind.hashCode());
    int solvable = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      BigInteger base = trial % 3 == 2 ? BASES.get(random.nextInt(BASES.size())) : BigInteger.ZERO;
      RandomConstraint writer = new RandomConstraint(random, base);
      String second = trial % 5 < 2 ? ", " + writer.of(random.nextBoolean() ? kind : "linear") : "";
      String goal =
          "compared(%s, [A, B, C, D], [%s, %s, %s, %s], [%s%s], %s, Verdict)"
              .formatted(
                  WAYS.get(trial % WAYS.size()),
                  writer.values(),
                  writer.values(),
                  writer.values(),
                  writer.values(),
                  writer.of(kind),
                  second,
                  writer.options());
      String verdict = verdict(program, goal);
      assertThat(verdict).as(goal).isIn("Verdict = some", "Verdict = none");
      solvable += verdict.endsWith("some") ? 1 : 0;
    }
    assertThat(solvable).as("trials with a solution").isPositive();
  }

  private static String verdict(Program program, String goal) {
    try (Answers answers = program.query(goal).answers()) {
      return answers.iterator().next().toString();
    } catch (ExtensoException error) {
      return error.toString();
    }
  }

  /**
   * Every value that all_distinct/1, tuples_in/2 and global_cardinality/2 leave is in a solution.
   */
  @Test
  void someLeaveOnlySupportedValues() throws IOException {
    Program program = load();
    RandomConstraint writer = new RandomConstraint(new Random(SEED), BigInteger.ZERO);
    Random random = new Random(SEED);
    for (int trial = 0; trial < 4 * TRIALS; trial++) {
      List<String> domains = new ArrayList<>();
      int far = trial % 2 == 0 ? 4 : 400;
      for (int i = 0; i < 4; i++) {
        domains.add(
            random
                .ints(3, 0, 5)
                .map(value -> value == 4 ? far : value)
                .boxed()
                .toList()
                .toString());
      }
      String rows = writer.of("tuples_in").replaceFirst("^.*?\\]\\], ", "");
      String constraint =
          List.of(
                  "all_distinct([A, B, C, D])",
                  "global_cardinality([A, B, C, D], [0-1, 1-2, 3-1])",
                  "tuples_in([[A, B]], " + rows)
              .get(trial % 3);
      String goal = "supported([A, B, C, D], %s, %s)".formatted(domains, constraint);
      assertThat(verdict(program, goal)).as(goal).isEqualTo("true");
    }
  }
}
