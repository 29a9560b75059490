package dev.extenso.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class WellFoundedTest {
  private static final int[] NONE = {};

  @Test
  void agreesWithTheAlternatingFixedPoint() {
    for (int seed = 0; seed < 5000; seed++) {
      RandomProgram random = new RandomProgram(seed, RandomProgram.Negation.ANY);
      assertThat(WellFounded.solve(random.program)).as("seed %d", seed).isEqualTo(random.model(0));
    }
  }

  @Test
  void solvesALongGame() {
    GroundProgram program = nodes(1_000_000);
    for (int i = 0; i < 999_999; i++) {
      program.addRule(i, NONE, new int[] {i + 1});
    }
    assertThat(WellFounded.solve(program)).startsWith(Truth.TRUE, Truth.FALSE, Truth.TRUE);
  }

  @Test
  void findsUnfoundedSetsOneAfterAnotherInsideOneCycle() {
    int size = 200_000;
    GroundProgram program = nodes(size);
    for (int i = 0; i < size; i += 2) {
      program.addRule(i, new int[] {i}, i == 0 ? new int[] {size - 1} : NONE);
      program.addRule(i + 1, NONE, new int[] {i});
      if (i > 0) {
        program.addRule(i, NONE, new int[] {i - 1});
      }
    }
    assertThat(WellFounded.solve(program)).endsWith(Truth.FALSE, Truth.TRUE);
  }

  @Test
  void refusesARuleForAnAssumption() {
    GroundProgram program = new GroundProgram();
    int assumption = program.addAssumption();
    assertThatIllegalArgumentException().isThrownBy(() -> program.addRule(assumption, NONE, NONE));
  }

  private static GroundProgram nodes(int count) {
    GroundProgram program = new GroundProgram();
    for (int i = 0; i < count; i++) {
      program.addNode();
    }
    return program;
  }
}
