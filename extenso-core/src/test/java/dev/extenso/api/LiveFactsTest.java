package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveFactsTest {
  private static final String RULES =
      """
      :- dynamic extra/2.
      :- table within/2, mixed/2, far(_, _, min), via/3.
      within(X, Y) :- edge(X, Y).
      within(X, Y) :- within(X, Z), edge(Z, Y).
      mixed(X, Y) :- ( mark(X, Y) ; extra(X, Y) ).
      far(X, Y, 1) :- edge(X, Y).
      far(X, Y, N) :- far(X, Z, M), edge(Z, Y), N is M + 1.
      via(R, X, Y) :- R(X, Y) ; via(R, X, Z), R(Z, Y).
      can(X, Y) :- mark(X, Z), within(Z, Y), not(mark(Y, _)).
      """;

  private final LiveFacts facts = new LiveFacts();
  private final LiveTable edge = facts.table(2);
  private final LiveTable mark = facts.table(2);

  private Program.Builder builder() {
    return Program.builder()
        .predicate("edge", edge.predicate())
        .predicate("mark", mark.predicate())
        .text("rules", RULES);
  }

  private static List<String> texts(Iterable<Answer> answers) {
    List<String> texts = new ArrayList<>();
    answers.forEach(answer -> texts.add(answer.toString()));
    return texts;
  }

  @Test
  void aRunSeesTheTablesAsTheyWereWhenItStarted() {
    edge.add("a", "b");
    Query named = builder().load().query("edge(a, Y)");
    Query bound = Program.fromText("").query("E(a, Y)").bind("E", edge);
    try (Answers first = named.answers();
        Answers second = bound.answers()) {
      facts.update(batch -> batch.remove(edge, "a", "b").add(edge, "a", "c").add(edge, "a", "c"));
      assertThat(texts(first)).containsExactly("Y = b");
      assertThat(texts(second)).containsExactly("Y = b");
    }
    assertThat(texts(named.list())).containsExactly("Y = c");
    assertThat(texts(bound.list())).containsExactly("Y = c");
  }

  @Test
  void aBatchThatFailsChangesNothing() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> facts.update(batch -> batch.add(edge, 1, 2).add(edge, 3)))
        .withMessageContaining("2 values");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> facts.update(batch -> batch.add(edge, 1, 2).add(new LiveFacts().table(1), 3)));
    assertThat(edge.size()).isZero();
  }

  @Test
  void structuresAreFoundByWhatIsKnownOfThem() {
    edge.add(List.of(1, 2), null);
    edge.add(List.of(1, 3), 1.0);
    Program program = builder().load();
    assertThat(texts(program.query("X = 2, edge([1, X], Y)").list()))
        .containsExactly("X = 2, Y = null");
    assertThat(program.query("edge([1, X], _)").list()).hasSize(2);
    assertThat(program.query("edge(_, 1)").holds()).isFalse();
  }

  /** The judge is a program that is loaded afresh with the same rows. */
  @ParameterizedTest
  @ValueSource(ints = {0, 10, 1000})
  void answersFollowTheRowsWhateverIsKept(int kept) {
    Random random = new Random(kept);
    Program program = builder().keepTables(kept).load();
    List<Set<List<Integer>>> rows = List.of(new LinkedHashSet<>(), new LinkedHashSet<>());
    rows.forEach(set -> set.add(List.of(99, 99)));
    facts.update(batch -> batch.add(edge, 99, 99).add(mark, 99, 99));
    List<String> goals =
        List.of(
            "within(0, Y)",
            "within(X, Y)",
            "can(X, Y)",
            "far(1, Y, N)",
            "tc(edge, 2, Y)",
            "via(mark, 0, Y)",
            "via([A, B]>>edge(B, A), 0, Y)",
            "mixed(X, Y)",
            "assertz(extra(7, 7)), complete(mixed(X, Y)), retract(extra(7, 7))",
            "aggregate_all(count, edge(_, 3), N)",
            "minimal(tc((edge, Used), 0, 1))");
    try (Session session = program.session()) {
      for (int round = 0; round < 25; round++) {
        int which = random.nextInt(2);
        for (int change = 0; change < 2; change++) {
          List<Integer> row = List.of(random.nextInt(5), random.nextInt(5));
          LiveTable table = which == 0 ? edge : mark;
          if (rows.get(which).add(row)) {
            table.add(row.toArray());
          } else {
            rows.get(which).remove(row);
            table.remove(row.toArray());
          }
        }
        Program fresh =
            Program.builder()
                .predicate("edge", JavaPredicate.rows(2, rows.get(0)))
                .predicate("mark", JavaPredicate.rows(2, rows.get(1)))
                .text("rules", RULES)
                .load();
        for (String goal : goals) {
          Set<String> expected = Set.copyOf(texts(fresh.query(goal).list()));
          assertThat(texts(program.query(goal).list())).as(goal).hasSameElementsAs(expected);
          if (!goal.startsWith("assertz")) {
            assertThat(texts(session.query(goal).list())).as(goal).hasSameElementsAs(expected);
          }
        }
      }
    }
  }

  private static long steps(Query query) {
    try (Answers answers = query.answers()) {
      answers.forEach(answer -> {});
      return answers.statistics().steps();
    }
  }

  @Test
  void aChangeDropsOnlyTheTablesThatReadIt() {
    facts.update(batch -> IntStream.range(0, 500).forEach(i -> batch.add(edge, i, i + 1)));
    Program program = builder().keepTables(10_000).load();
    try (Session session = program.session()) {
      for (Query query :
          List.of(program.query("within(0, _Y), _Y < 0"), session.query("within(0, _Y), _Y < 0"))) {
        long cold = steps(query);
        mark.add(cold, edge.size());
        edge.add(0, 1);
        long warm = steps(query);
        edge.add(-1, edge.size());
        assertThat(warm).isLessThan(cold / 2);
        assertThat(steps(query)).isGreaterThan(cold / 2);
      }
    }
  }

  @Test
  void whatRestsOnOneRunIsNotKept() {
    AtomicInteger clock = new AtomicInteger();
    Program program =
        Program.builder()
            .predicate("now", JavaPredicate.function(0, 1, none -> List.of(clock.get())))
            .text(
                "p",
                """
                :- table asked/1, global/1, shown/1.
                asked(X) :- now(X).
                global(X) :- nb_getval(key, X).
                shown(A) :- term_to_atom(likes(a, b), A).
                """)
            .keepTables(100)
            .load();
    for (int round = 1; round <= 2; round++) {
      assertThat(texts(program.query("asked(X)").list()))
          .containsExactly("X = " + clock.getAndIncrement());
      assertThat(texts(program.query("nb_setval(key, N), global(X)").bind("N", round).list()))
          .containsExactly("X = " + round);
      assertThat(texts(program.query("op(700, xfx, likes), shown(A)").list()))
          .containsExactly("A = 'a likes b'");
      assertThat(texts(program.query("shown(A)").list())).containsExactly("A = 'likes(a,b)'");
    }
  }

  @Test
  void largeRulesOverLiveRowsAreJoined() {
    facts.update(batch -> IntStream.range(0, 600).forEach(i -> batch.add(edge, i, i + 1)));
    Query pairs =
        builder().keepTables(1_000_000).load().query("aggregate_all(count, within(_, _), N)");
    try (Answers answers = pairs.answers()) {
      assertThat(texts(answers)).containsExactly("N = " + 600 * 601 / 2);
      assertThat(answers.plan()).anyMatch(line -> line.contains("edge"));
    }
    edge.remove(0, 1);
    assertThat(texts(pairs.list())).containsExactly("N = " + 599 * 600 / 2);
  }

  @Test
  void noReaderSeesHalfABatch() throws Exception {
    Query whole =
        builder()
            .keepTables(1000)
            .load()
            .query("findall(V, within(_, V), Es), findall(V, mark(_, V), Ms)");
    ExecutorService threads = Executors.newFixedThreadPool(3);
    AtomicInteger reads = new AtomicInteger();
    Runnable reader =
        () -> {
          while (reads.incrementAndGet() < 3000) {
            Answer seen = whole.first().orElseThrow();
            List<Value> marks = seen.get("Ms").asList();
            assertThat(seen.get("Es").asList()).isEqualTo(marks);
            assertThat(marks.size()).isIn(0, 40);
            assertThat(Set.copyOf(marks)).hasSizeLessThan(2);
          }
        };
    List<Future<?>> readers =
        List.of(threads.submit(reader), threads.submit(reader), threads.submit(reader));
    for (int version = 0; !readers.stream().allMatch(Future::isDone); version++) {
      int now = version;
      facts.update(
          batch -> {
            batch.removeWhere(edge, 1, now - 1).clear(mark);
            IntStream.range(0, 40)
                .forEach(i -> batch.add(edge, "n" + i, now).add(mark, "n" + i, now));
          });
    }
    threads.shutdown();
    for (Future<?> done : readers) {
      done.get();
    }
  }
}
