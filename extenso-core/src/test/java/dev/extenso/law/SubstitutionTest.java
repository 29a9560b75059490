package dev.extenso.law;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.LimitException;
import dev.extenso.api.Query;
import dev.extenso.api.UncaughtException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * The law of substitution, on random goals: each criterion, and a plain query, must agree with
 * running the goal on every set. The system properties {@code law.goals} and {@code law.seed} make
 * a longer or a different run.
 */
class SubstitutionTest {
  private static final int GOALS = Integer.getInteger("law.goals", 400);
  private static final long SEED = Long.getLong("law.seed", 1);

  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> faults = new ArrayList<>();

  private void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  @Test
  void everyCriterionAgreesWithTryingEverySet() {
    for (long seed = SEED; seed < SEED + GOALS; seed++) {
      judge(seed);
      if ((seed - SEED) % 5000 == 4999) {
        System.out.println(seed + ": " + faults.size() + " faults, " + counts);
      }
    }
    System.out.println(counts);
    faults.sort(Comparator.comparingInt(String::length));
    assertThat(faults)
        .withFailMessage(
            () -> faults.size() + " faults, of which the shortest is\n" + faults.get(0))
        .isEmpty();
    assertThat(counts.get("bounded, with answers")).isGreaterThan(counts.get("bounded runs") / 2);
    assertThat(counts.getOrDefault("bounded, error", 0))
        .isLessThanOrEqualTo(counts.get("bounded runs") / 100);
  }

  private void judge(long seed) {
    Puzzle puzzle = new Puzzle(seed);
    Set<Puzzle.Solution> truth;
    try {
      truth = puzzle.truth();
    } catch (UncaughtException | LimitException noVerdict) {
      count("passed over");
      return;
    }
    Map<String, Supplier<String>> checks = new LinkedHashMap<>();
    Query query = puzzle.query();
    Set<Puzzle.Solution> minimal = extreme(truth, true);
    ToDoubleFunction<Puzzle.Solution> size = solution -> solution.tuples().size();
    if (puzzle.isCovered()) {
      checks.put("minimal", () -> compare(puzzle, query.minimal(), minimal, size));
      checks.put(
          "any minimal", () -> compare(puzzle, query.minimal().anyOrder(), minimal, solution -> 0));
    }
    if (puzzle.bounded) {
      checks.put("closed", () -> compare(puzzle, query.closed(), truth, solution -> 0));
      checks.put(
          "maximal",
          () ->
              compare(
                  puzzle,
                  query.maximal(),
                  extreme(truth, false),
                  solution -> -solution.tuples().size()));
    }
    if (puzzle.bounded && puzzle.reportsCost) {
      checks.put(
          "minimize", () -> compare(puzzle, query.minimize("C"), truth, Puzzle.Solution::cost));
      checks.put(
          "maximize",
          () -> compare(puzzle, query.maximize("C"), truth, solution -> -solution.cost()));
    }
    if (!puzzle.commits && puzzle.isCovered()) {
      checks.put("plain", () -> differences(puzzle, puzzle.covered(query.list()), truth));
    }
    String kind = puzzle.bounded ? "bounded" : "unbounded";
    checks.forEach(
        (name, check) -> {
          count(kind + " runs");
          String fault;

          try {
            fault = check.get();
            count(kind + (truth.isEmpty() ? ", without answers" : ", with answers"));
          } catch (UncaughtException refusal) {
            count(kind + ", error");
            fault =
                puzzle.bounded && Boolean.getBoolean("law.strict") ? refusal.getMessage() : null;
          } catch (RuntimeException failure) {
            fault = failure + " " + Arrays.stream(failure.getStackTrace()).limit(3).toList();
          }

          if (fault != null) {
            faults.add(
                "% seed " + seed + ", " + name + ", " + query + ": " + fault + "\n" + puzzle.text);
            System.out.println(faults.get(faults.size() - 1));
          }
        });
  }

  /** An undefined solution does not hide a true one. */
  private static Set<Puzzle.Solution> extreme(Set<Puzzle.Solution> all, boolean least) {
    return all.stream()
        .filter(
            one ->
                all.stream()
                    .noneMatch(
                        other ->
                            (least ? other.isWithin(one) : one.isWithin(other))
                                && (one.undefined() || !other.undefined())))
        .collect(Collectors.toSet());
  }

  private static String compare(
      Puzzle puzzle,
      Query query,
      Set<Puzzle.Solution> expected,
      ToDoubleFunction<Puzzle.Solution> rank) {
    List<Puzzle.Solution> found = new ArrayList<>();
    try (Answers answers = query.answers()) {
      for (Answer answer : answers) {
        Puzzle.Solution solution = puzzle.closed(answer);
        // Without a bound, answers beyond the sets tried are the differential tests' concern.
        if (solution == null) {
          return puzzle.bounded ? "beyond the bound: " + answer : null;
        }
        found.add(solution);
      }
    }
    for (int i = 1; i < found.size(); i++) { // Undefined answers come after all the true ones.
      if (found.get(i - 1).undefined() == found.get(i).undefined()
          && rank.applyAsDouble(found.get(i - 1)) > rank.applyAsDouble(found.get(i))) {
        return "out of order: " + found;
      }
    }
    return new HashSet<>(found).size() < found.size()
        ? "repeats: " + found
        : differences(puzzle, new HashSet<>(found), expected);
  }

  /**
   * Without a bound, a goal that ranges over a relation sees only the tuples that some goal names,
   * so there may be other answers.
   */
  private static String differences(
      Puzzle puzzle, Set<Puzzle.Solution> found, Set<Puzzle.Solution> expected) {
    Set<Puzzle.Solution> wrong = new HashSet<>(found);
    wrong.removeAll(expected);
    Set<Puzzle.Solution> missing = new HashSet<>(expected);
    missing.removeAll(found);
    boolean excused = !puzzle.bounded && puzzle.ranges && !found.isEmpty();
    return !wrong.isEmpty()
        ? "wrong: " + wrong.iterator().next()
        : !missing.isEmpty() && !excused ? "missing: " + missing.iterator().next() : null;
  }
}
