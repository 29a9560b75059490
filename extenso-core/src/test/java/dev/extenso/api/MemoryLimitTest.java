package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A query answers for what it keeps, wherever it keeps it, and for nothing else. */
class MemoryLimitTest {
  private static final int MEGABYTE = 1 << 20;

  /** The steps only end a query that its memory limit has missed. */
  private static final Limits SMALL = Limits.DEFAULT.withMemory(4 * MEGABYTE).withSteps(30_000_000);

  private static final Program PROGRAM =
      Program.builder()
          .predicate(
              "row",
              JavaPredicate.rows(
                  2, IntStream.range(0, 150_000).mapToObj(i -> List.of("r" + i, i % 7)).toList()))
          .predicate(
              "next",
              JavaPredicate.rows(
                  2, IntStream.range(0, 3000).mapToObj(i -> List.of(i, i + 1)).toList()))
          .text(
              "p",
              """
              :- dynamic kept/1, stock/1.
              :- forall(between(1, 100000, I), assertz(stock(item(I)))).
              :- table counts/1.
              counts(0).
              counts(N) :- counts(M), N is M + 1.
              frames(N) :- M is N + 1, frames(M), atom(a).
              choices(N) :- M is N + 1, ( choices(M) ; true ).
              list(L) :- list([x|L]).
              copies(T, L) :- copy_term(T, C), copies(T, [C|L]).
              atoms(N, L) :- format(atom(A), '~d~*c', [N, 1000, 120]), M is N + 1, atoms(M, [A|L]).
              numbers(N, L) :- M is N * 3, numbers(M, [M|L]).
              frozen(L) :- freeze(X, true), frozen([X|L]).
              outputs(L) :- with_output_to(atom(_), write(a)), outputs([x|L]).
              churn(N) :- forall(between(1, N, _), (numlist(1, 100, L), msort(L, _))).
              """)
          .load();

  private static void assertRunsOut(Runnable work) {
    assertThatThrownBy(work::run)
        .isInstanceOfSatisfying(
            LimitException.class, e -> assertThat(e.kind()).isEqualTo(LimitException.Kind.MEMORY));
  }

  private static long allocated() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "frames(0)",
        "choices(0)",
        "list([])",
        "length(_T, 20000), copies(_T, [])",
        "atoms(0, [])",
        "numbers(1, [])",
        "frozen([])",
        "outputs([])",
        "findall(X, between(1, inf, X), _)",
        "between(1, inf, X), assertz(kept(X)), fail",
        "between(1, inf, X), recordz(key, X), fail",
        "between(1, inf, X), atom_number(K, X), nb_setval(K, X), fail",
        "counts(_), fail",
        "with_output_to(string(_), (repeat, format('~*c', [1000, 120]), fail))",
        "between(1, inf, X), catch(assertz(kept(X)), _, true), catch(churn(1), _, true), fail"
      })
  void whateverAQueryKeepsCounts(String goal) {
    long before = allocated();
    assertRunsOut(() -> PROGRAM.query(goal).inPrologOrder().limits(SMALL).holds());
    assertThat(allocated() - before).isLessThan(1000L * MEGABYTE);
  }

  @Test
  void joinsAndCollectedAnswersCount() {
    assertRunsOut(
        () ->
            PROGRAM
                .query("aggregate_all(count, complete(tc(next, _, _)), _)")
                .limits(SMALL)
                .holds());
    assertRunsOut(() -> PROGRAM.query("between(1, inf, X)").inPrologOrder().limits(SMALL).list());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "churn(10000)",
        "row(_, 3), churn(10000)",
        "stock(_), churn(10000)",
        "findall(R, row(R, 3), _L), churn(10000), _L = [_|_]",
        "numlist(1, 30000, _L), length(_M, 1000), maplist(=(_L), _M), churn(10000), _M = [_|_]",
        "catch(frames(0), error(resource_error(_), _), true), churn(10000)"
      })
  void garbageSharedPartsTheProgramAndTheHostDoNotCount(String goal) {
    byte[] hosts = new byte[32 * MEGABYTE];
    try {
      assertThat(PROGRAM.query(goal).inPrologOrder().limits(SMALL).holds()).isTrue();
    } finally {
      Reference.reachabilityFence(hosts);
    }
  }

  @Test
  void aQueryOfASessionAnswersOnlyForWhatItAdds() {
    try (Session session = PROGRAM.session()) {
      session.query("forall(between(1, 200000, X), assertz(kept(X)))").holds();
      assertThat(session.query("churn(10000)").limits(SMALL).holds()).isTrue();
      assertRunsOut(() -> session.query("list([])").inPrologOrder().limits(SMALL).holds());
    }
  }
}
