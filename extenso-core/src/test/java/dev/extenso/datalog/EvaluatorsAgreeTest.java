package dev.extenso.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Answers;
import dev.extenso.api.LimitException;
import dev.extenso.api.Limits;
import dev.extenso.api.Query;
import dev.extenso.api.TunedEngine;
import dev.extenso.api.TunedEngine.Patience;
import dev.extenso.api.UncaughtException;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Settings.Optimization;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/**
 * On random rule sets, evaluation a set at a time agrees with the search and with the model, on one
 * thread and on several. The system properties {@code datalog.programs} and {@code datalog.seed}
 * make a longer or a different run.
 */
class EvaluatorsAgreeTest {
  private static final int PROGRAMS = Integer.getInteger("datalog.programs", 600);
  private static final long SEED = Long.getLong("datalog.seed", 1);
  private static final Limits LIMITS = Limits.DEFAULT.withSteps(3_000_000);

  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> faults = new ArrayList<>();

  private record Outcome(List<String> answers, boolean raised, boolean bottomUp) {
    static Outcome of(Query query) {
      List<String> lines = new ArrayList<>();
      try (Answers answers = query.limits(LIMITS).answers()) {
        answers.forEach(answer -> lines.add(answer.toString()));
        // A refusal comes first.
        List<String> plan = answers.plan();
        return new Outcome(
            lines, false, !plan.isEmpty() && plan.get(0).startsWith("a set at a time"));
      } catch (UncaughtException error) {
        return new Outcome(lines, true, false);
      }
    }

    Set<String> set() {
      return new HashSet<>(answers);
    }
  }

  @Test
  void theyGiveTheSameAnswersAndErrors() {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      for (long seed = SEED; seed < SEED + PROGRAMS; seed++) {
        judge(seed, pool);
      }
    } finally {
      pool.shutdown();
    }
    System.out.println(counts);
    faults.sort(Comparator.comparingInt(String::length));
    assertThat(faults)
        .withFailMessage(
            () -> faults.size() + " faults, of which the shortest is\n" + faults.get(0))
        .isEmpty();
    assertThat(counts.get("a set at a time")).isGreaterThan(PROGRAMS / 2);
    assertThat(counts.getOrDefault("passed over", 0)).isLessThanOrEqualTo(1 + PROGRAMS / 50);
  }

  private void judge(long seed, Executor pool) {
    RuleSet rules = new RuleSet(seed);
    List<Object> question = rules.question();
    String goal = rules.goal(question);
    String fault;
    try {
      Outcome searched =
          Outcome.of(query(rules, goal, Patience.DEFAULT, Set.of(Optimization.BOTTOM_UP), seed));
      // With the least patience the evaluation ends before the search has begun.
      Patience patience = seed % 4 == 0 ? Patience.RANDOM : Patience.LEAST;
      boolean ordered = patience == Patience.LEAST && !rules.recursive && !rules.tabled;
      Query eager = query(rules, goal, patience, Set.of(), seed);
      Outcome alone = Outcome.of(eager);
      count(alone.raised() ? "errors" : alone.bottomUp() ? "a set at a time" : "searched");
      fault =
          compare(rules, question, searched, alone, Outcome.of(eager.threads(3, pool)), ordered);
      fault = fault == null && ordered ? compareProofs(rules, question, seed) : fault;
    } catch (LimitException tooLarge) {
      count("passed over");
      return;
    } catch (RuntimeException crash) {
      fault = crash + " " + Arrays.stream(crash.getStackTrace()).limit(3).toList();
    }
    if (fault != null) {
      faults.add("% seed " + seed + ", " + goal + ": " + fault + "\n" + rules.text());
    }
  }

  private String compare(
      RuleSet rules,
      List<Object> question,
      Outcome searched,
      Outcome alone,
      Outcome shared,
      boolean ordered) {
    if (!alone.equals(shared)) {
      return "threads change " + alone + " to " + shared;
    }
    // A search for one answer may or may not come to an error first, if tables decide its order.
    if (searched.raised() || alone.raised()) {
      return searched.raised() && alone.bottomUp() && alone.answers().size() != 1
          ? "the search raises an error, but got " + alone
          : null;
    }
    if (alone.answers().size() != alone.set().size() || !alone.set().equals(searched.set())) {
      return "the search gives " + searched + ", but got " + alone;
    }
    if (ordered && alone.bottomUp() && !alone.answers().equals(searched.answers())) {
      return "Prolog's order is " + searched + ", but got " + alone;
    }
    try {
      Set<String> model = rules.answers(question);
      count("judged by the model");
      return model.equals(alone.set()) ? null : "the model has " + model + ", but got " + alone;
    } catch (RuleSet.Raised beyondTheGoal) {
      return null;
    }
  }

  private String compareProofs(RuleSet rules, List<Object> question, long seed) {
    String goal = ("findall(" + question + ", " + rules.goal(question) + ", L)").replace("Q", "_Q");
    Outcome searched =
        Outcome.of(query(rules, goal, Patience.DEFAULT, Set.of(Optimization.BOTTOM_UP), seed));
    Query eager = query(rules, goal, Patience.LEAST, Set.of(), seed);
    Outcome joined = Outcome.of(eager);
    count(joined.answers().isEmpty() ? "errors of findall" : "lists");
    // With the least patience, a search inside the goal need not keep Prolog's order.
    return rules.text().contains("complete(")
            || (joined.answers().equals(searched.answers()) && joined.raised() == searched.raised())
        ? null
        : "findall/3 gives " + searched + ", but got " + joined;
  }

  private void count(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  private static Query query(
      RuleSet rules, String goal, Patience patience, Set<Optimization> without, long seed) {
    TunedEngine engine = new TunedEngine(patience, Settings.NEVER, without, seed);
    return engine.builder().text("rules", rules.text()).load().query(goal);
  }
}
