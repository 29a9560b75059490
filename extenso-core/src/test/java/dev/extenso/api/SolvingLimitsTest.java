package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The limits hold while a goal is grounded and while it is solved. */
class SolvingLimitsTest {
  private static final Program PROGRAM =
      Program.builder()
          .text(
              "p",
"""
sparse(S) :- subrelation(S, between(1, 120)), not((S(X), S(Y), X < Y, Z is 2 * Y - X, S(Z))).
wide(S) :- every(between(1, 3000), [X]>>(between(1, 3000, Y), S(X, Y))).
""")
          .load();

  private static final Query LARGEST = PROGRAM.query("sparse(S), size(S, N)").maximize("N");

  @Test
  void anOptimisationThatIsStoppedShowsItsBestAnswer() {
    assertThatThrownBy(() -> LARGEST.limits(Limits.DEFAULT.withSteps(2_000_000)).first())
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("not proved best")
        .hasMessageMatching("(?s).*S = \\{\\d.*}, N = \\d+");
  }

  @Test
  void aLongSolveReportsProgressAndCanBeCancelled() {
    List<String> lines = new ArrayList<>();
    Answers[] running = new Answers[1];
    running[0] =
        LARGEST
            .onProgress(
                line -> {
                  lines.add(line);
                  if (line.contains("best cost")) {
                    running[0].cancel();
                  }
                })
            .answers();
    assertThatThrownBy(() -> running[0].iterator().next())
        .isInstanceOfSatisfying(
            LimitException.class,
            stop -> assertThat(stop.kind()).isEqualTo(LimitException.Kind.CANCELLED));
    assertThat(lines.get(lines.size() - 1)).startsWith("solving: ");
  }

  @Test
  void aGroundingKeepsToTheMemoryLimit() {

    assertThatThrownBy(
            () ->
                PROGRAM
                    .query("wide(S), C = 0")
                    .minimize("C")
                    .limits(Limits.DEFAULT.withMemory(32L << 20))
                    .first())
        .isInstanceOfSatisfying(
            LimitException.class,
            stop -> assertThat(stop.kind()).isEqualTo(LimitException.Kind.MEMORY));
  }
}
