package dev.extenso.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.answer.Queries;
import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.Program;
import java.util.Random;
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

  /** Taking turns instead would make each step cost as much as the walk is deep. */
  @Test
  void aLongWalkOverAGivenRelationIsTabled() {
    StringBuilder text =
        new StringBuilder("walk(R, X, Y) :- R(X, Y).\nwalk(R, X, Y) :- R(X, Z), walk(R, Z, Y).\n");
    Random random = new Random(1);
    for (int node = 0; node < 20_000; node++) {
      text.append(
          "edge(%d, %d). edge(%1$d, %d).\n"
              .formatted(node, (node + 1) % 20_000, random.nextInt(20_000)));
    }
    try (Answers answers = Program.fromText(text.toString()).query("walk(edge, 0, Y)").answers()) {
      assertThat(answers).hasSize(20_000);
      assertThat(answers.statistics().strategy()).isEqualTo("complete; tabled walk/3");
    }
  }
}
