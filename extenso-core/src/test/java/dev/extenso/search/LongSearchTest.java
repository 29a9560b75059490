package dev.extenso.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.answer.Queries;
import dev.extenso.api.Answer;
import dev.extenso.api.Program;
import org.junit.jupiter.api.Test;

/** Too long for the case files, which are also run by the interpreter. */
class LongSearchTest {
  @Test
  void aLongComputationThatIsNeverDeepKeepsItsPlace() {
    Program program =
        Program.fromText(
            """
            fib(N, N) :- N =< 1.
            fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.
            """);
    assertThat(program.query("member(N, [38, 10]), fib(N, F)").stream().map(Answer::toString))
        .containsExactly("N = 38, F = 39088169", "N = 10, F = 55");
  }

  /** The long table forces a turn while the least value is still falling. */
  @Test
  void aTableThatReadsALeastValueWaitsForItAcrossTurns() {
    Queries program =
        new Queries(
            """
            :- table big/1, d(_, min), p/1.
            big(X) :- between(1, 3500000, X).
            d(a, 10).
            d(a, K) :- d(a, J), J > 1, K is J - 1.
            d(a, 9) :- big(X), X < 0.
            p(K) :- d(a, K).
            """);
    assertThat(program.answers("p(K)", 2)).containsExactly("K = 1");
  }

  /** A table for each node would hold 400 million answers. */
  @Test
  void rightRecursionThroughADeclaredTableStaysLinear() {
    Queries ring =
        new Queries(
            """
            :- table path/2.
            path(X, Y) :- edge(X, Z), path(Z, Y).
            path(X, Y) :- edge(X, Y).
            edge(X, Y) :- Y is (X + 1) mod 20000.
            """);
    assertThat(ring.answers("aggregate_all(count, path(0, _), N)", 2)).containsExactly("N = 20000");
  }
}
