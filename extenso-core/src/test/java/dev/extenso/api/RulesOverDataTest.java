package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Evaluation a set at a time, as a host meets it: with the default budgets, on larger data. */
class RulesOverDataTest {
  private static final String RULES =
      """
      node(X) :- between(0, 599, X).
      edge(X, Y) :- node(X), Y is (X + 1) mod 600.
      edge(X, Y) :- node(X), between(2, 9, K), Y is (X * K + 3) mod 600.
      path(X, Y) :- edge(X, Y).
      path(X, Y) :- path(X, Z), edge(Z, Y).
      half(X, Y, H) :- path(X, Y), X < 40, H is (X + Y) / 2.0.
      wide(X, Y) :- edge(X, _), between(1, 900000000, Y).
      :- table many/2.
      many(X, Y) :- wide(X, Y).
      :- table none/1.
      none(X) :- node(X), \\+ (between(1, 900000000, A), between(1, 900000000, B), A + B < X - 600).
      """;
  private static final String PAIRS = "aggregate_all(count, complete(path(_, _)), N)";
  private static final Program PROGRAM = Program.fromText(RULES);

  private static List<String> lines(Query query) {
    try (Answers answers = query.answers()) {
      List<String> lines = new ArrayList<>();
      answers.forEach(answer -> lines.add(answer.toString()));
      assertThat(answers.plan()).anyMatch(line -> line.startsWith("a set at a time"));
      return lines;
    }
  }

  private static long helpers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("extenso-joins"))
        .count();
  }

  @Test
  void theOrderIsTheSameOnAnyNumberOfThreads() {
    Query query =
        new TunedEngine(TunedEngine.Patience.LEAST, 300, 0)
            .builder()
            .text("rules", RULES)
            .load()
            .query("half(X, Y, H)");
    List<String> alone = lines(query);
    assertThat(alone).hasSize(40 * 600).doesNotHaveDuplicates();
    assertThat(lines(query.threads(2))).isEqualTo(alone);
    assertThat(lines(query.threads(7))).isEqualTo(alone);
  }

  @Test
  void noThreadIsStartedUnlessTheHostAsks() {
    long before = helpers();
    try (Answers answers = PROGRAM.query(PAIRS + " ; N = 0").answers()) {
      assertThat(answers.iterator().next()).hasToString("N = 360000");
      assertThat(helpers()).isLessThanOrEqualTo(before);
    }
  }

  @Test
  void anExecutorMayRunRefuseOrNeverRunItsTasks() {
    AtomicInteger given = new AtomicInteger();
    List<Executor> executors =
        List.of(
            task -> new Thread(task).start(),
            task -> {
              throw new RejectedExecutionException();
            },
            task -> given.incrementAndGet());
    for (Executor executor : executors) {
      assertThat(lines(PROGRAM.query(PAIRS).threads(3, executor))).containsExactly("N = 360000");
    }
    assertThat(given).hasPositiveValue();
    assertThatThrownBy(() -> PROGRAM.query(PAIRS).threads(0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void limitsHoldInsideJoins() {
    for (String goal : List.of("\\+ many(_, _)", "\\+ none(_)")) {
      Query query = PROGRAM.query(goal).threads(2);
      assertThatThrownBy(query.limits(Limits.DEFAULT.withTime(Duration.ofMillis(300)))::list)
          .hasMessageContaining("time limit");
      assertThatThrownBy(query.limits(Limits.DEFAULT.withSteps(100_000))::list)
          .hasMessageContaining("step limit");
    }
    assertThatThrownBy(
            PROGRAM.query("\\+ many(_, _)").limits(Limits.DEFAULT.withMemory(40 << 20))::list)
        .hasMessageContaining("memory");
  }

  @Test
  void aHelperCanCancelTheQueryThatItWorksFor() {
    AtomicReference<Answers> running = new AtomicReference<>();
    try (Answers answers =
        PROGRAM.query("\\+ many(_, _)").threads(2, task -> running.get().cancel()).answers()) {
      running.set(answers);
      assertThatThrownBy(answers.iterator()::hasNext)
          .isInstanceOf(LimitException.class)
          .hasMessageContaining("interrupted");
    }
  }

  @Test
  void aTableThatJoinsFilledIsNeverStale() {
    String text =
        """
        :- dynamic link/2.
        :- table reach/2, total/1.
        reach(X, Y) :- link(X, Y).
        reach(X, Y) :- reach(X, Z), link(Z, Y).
        total(N) :- findall(x, reach(_, _), L), length(L, N).
        :- forall(between(1, 199, X), (Y is X + 1, assertz(link(X, Y)))).
        """;
    try (Session session = Program.fromText(text).session()) {
      assertThat(lines(session.query("total(N)"))).containsExactly("N = 19900");
      assertThat(session.query("assertz(link(200, 1))").holds()).isTrue();
      assertThat(lines(session.query("total(N)"))).containsExactly("N = 40000");
    }
  }

  @Test
  void rowsFromTheHostAreJoinedToo() {
    List<List<Integer>> ring =
        IntStream.range(0, 300).mapToObj(i -> List.of(i, (i + 1) % 300)).toList();
    Query query = PROGRAM.query("aggregate_all(count, tc(R, _, _), N)").bind("R", ring);
    assertThat(lines(query)).containsExactly("N = 90000");
  }
}
