package dev.extenso.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.circuit.Effort;
import dev.extenso.circuit.Linear;
import dev.extenso.circuit.Reduction;
import dev.extenso.sat.SatSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Every source of sets against trying every set. Turns are short, so that each method gets some.
 */
class SetSourceTest {
  private static final int CIRCUITS = Integer.getInteger("sets.circuits", 600);

  private record Seen(int set, long cost) {}

  private static List<Seen> drain(SetSource source, int flip) {
    List<Seen> found = new ArrayList<>();
    while (!source.isExhausted()) {
      long bound = source.bound();
      FoundSet next = source.step();
      if (next != null) {
        assertThat(next.cost).isGreaterThanOrEqualTo(bound);
        found.add(new Seen(mask(next.in) ^ flip, next.cost));
      }
    }
    return found;
  }

  private static int mask(int[] positions) {
    return Arrays.stream(positions).map(position -> 1 << position).sum();
  }

  @Test
  void eachGivesTheRightSetsOnceAndInOrder() {
    for (int seed = 0; seed < CIRCUITS; seed++) {
      RandomCircuit random = new RandomCircuit(seed);
      int everything = (1 << random.inputs.length) - 1;
      Reduction reduction = new Reduction(random.circuit, new int[] {random.goal}, () -> {});
      reduction.apply(input -> input);
      Effort effort = new Effort(work -> {});
      effort.slice = new long[] {20, 200, 4000}[seed % 3];
      IntFunction<Question> question =
          sign ->
              new Question(
                  random.circuit,
                  effort,
                  reduction.certain(random.goal),
                  Arrays.stream(random.inputs).map(input -> input ^ sign).toArray(),
                  List.of());
      List<Integer> models =
          IntStream.rangeClosed(0, everything)
              .filter(set -> random.holds(random.goal, set))
              .boxed()
              .toList();
      String name = "seed " + seed;
      assertThat(sets(drain(SetSource.all(question.apply(0)), 0))).as(name).isEqualTo(models);
      for (int sign = 0; sign < 2; sign++) {
        int flip = sign * everything;
        List<Integer> extreme =
            models.stream()
                .filter(
                    set ->
                        models.stream()
                            .noneMatch(
                                other ->
                                    !other.equals(set) && ((other ^ flip) & ~(set ^ flip)) == 0))
                .toList();
        List<Seen> ranked = drain(SetSource.minimal(question.apply(sign), false), flip);
        assertThat(sets(ranked)).as(name).isEqualTo(extreme);
        assertThat(ranked.stream().map(seen -> Integer.bitCount(seen.set() ^ flip)).toList())
            .as(name)
            .isSorted();
        assertThat(sets(drain(SetSource.minimal(question.apply(sign), true), flip)))
            .as(name)
            .isEqualTo(extreme);
      }
      if (models.size() < 600) {
        Linear cost = random.sum(random.inputs, true);
        List<Seen> ranked = drain(SetSource.cheapest(question.apply(0), cost), 0);
        assertThat(sets(ranked)).as(name).isEqualTo(models);
        assertThat(
                ranked.stream()
                    .map(seen -> cost.value(literal -> random.holds(literal, seen.set())))
                    .toList())
            .as(name)
            .isSorted()
            .isEqualTo(ranked.stream().map(Seen::cost).toList());
        assertThat(covered(SetSource.cubes(question.apply(0), random.inputs.length), everything))
            .as(name)
            .isEqualTo(models);
      }
    }
  }

  private static List<Integer> sets(List<Seen> found) {
    return found.stream().map(Seen::set).sorted().toList();
  }

  private static List<Integer> covered(SetSource cubes, int everything) {
    BitSet sets = new BitSet();
    while (!cubes.isExhausted()) {
      FoundSet cube = cubes.step();
      if (cube != null) {
        int in = mask(cube.in);
        int decided = in | mask(cube.out);
        IntStream.rangeClosed(0, everything)
            .filter(set -> (set & decided) == in)
            .forEach(sets::set);
      }
    }
    return sets.stream().boxed().toList();
  }

  /** Nine pigeons need thousands of conflicts, so learnt clauses are thinned out on the way. */
  @Test
  void aLongRefutationSurvivesForgetting() {
    SatSolver solver = new SatSolver();
    int[][] sits = new int[9][8];
    for (int[] pigeon : sits) {
      Arrays.setAll(pigeon, hole -> solver.newLiteral());
    }
    for (int hole = 0; hole < 8; hole++) {
      for (int one = 0; one < 9; one++) {
        for (int other = 0; other < one; other++) {
          solver.addClause(sits[one][hole] ^ 1, sits[other][hole] ^ 1);
        }
      }
    }
    int last = solver.newLiteral();
    for (int pigeon = 0; pigeon < 9; pigeon++) {
      int[] clause = Arrays.copyOf(sits[pigeon], 9);
      clause[8] = pigeon == 8 ? last ^ 1 : SatSolver.FALSE;
      solver.addClause(clause);
    }
    solver.assume(new int[] {last});
    assertThat(solver.solve(Long.MAX_VALUE)).isEqualTo(SatSolver.Verdict.REFUTED);
    assertThat(solver.core()).containsExactly(last);
    assertThat(solver.conflicts()).isGreaterThan(3000);
    solver.assume(new int[0]);
    assertThat(solver.solve(Long.MAX_VALUE)).isEqualTo(SatSolver.Verdict.SATISFIED);
  }
}
