package dev.extenso.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.ground.MinimalSets.Found;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MinimalSetsTest {
  private static final int ALL = Integer.MAX_VALUE;

  private final GroundProgram program = new GroundProgram();
  private final Map<String, Integer> ids = new HashMap<>();

  @ParameterizedTest
  @EnumSource
  void agreesWithBruteForce(RandomProgram.Negation negation) {
    for (int seed = 0; seed < Integer.getInteger("extenso.seeds", 1000); seed++) {
      RandomProgram random = new RandomProgram(seed, negation);
      List<String> answers = new ArrayList<>();
      for (Found found : take(random.program, IntStream.range(0, random.size).toArray(), ALL)) {
        int set = Arrays.stream(found.assumptions()).map(id -> 1 << id).sum();
        answers.add(RandomProgram.describe(found.goal(), set, found.undefined()));
      }
      assertThat(answers.stream().sorted().toList())
          .as("seed %d", seed)
          .isEqualTo(random.minimalSets().stream().sorted().toList());
    }
  }

  /** Small programs are over before the bottom-up method joins, so it is checked by itself. */
  @Test
  void labelsAgreeWithBruteForce() {
    for (int seed = 0; seed < 500; seed++) {
      RandomProgram random = new RandomProgram(seed, RandomProgram.Negation.NONE);
      Simplifier simplifier = new Simplifier(random.program);
      int[] goals = IntStream.range(0, random.size).map(simplifier::addGoal).toArray();
      Cones cones = new Cones(new Rules(simplifier.result()));
      List<String> answers = new ArrayList<>();
      for (int goal = 0; goal < goals.length; goal++) {
        Cone cone = cones.of(goals[goal]);
        Labels labels = new Labels(cone, new Pulse(() -> {}));
        while (labels.level() != Frontier.EXHAUSTED) {
          int[] set = labels.step();
          if (set != null) {
            int bits = Arrays.stream(cone.originals(set)).map(id -> 1 << id).sum();
            answers.add(RandomProgram.describe(goal, bits, false));
          }
        }
      }
      assertThat(answers).as("seed %d", seed).hasSameElementsAs(random.minimalSets());
    }
  }

  @Test
  void anUndefinedSetDoesNotHideATrueSuperset() {
    rule("u", "-u");
    rule("g", "A", "u");
    rule("g", "A", "B");
    rule("g", "A", "C", "u");
    List<Found> found = take(program, new int[] {id("g")}, ALL);
    assertThat(found).extracting(Found::undefined).containsExactly(true, false);
    assertThat(found.get(1).assumptions()).containsExactly(id("A"), id("B"));
  }

  @Test
  void coversAreTheSameHoweverTheyAreWritten() {
    Random random = new Random(1);
    int skills = Integer.getInteger("extenso.skills", 11);
    rule("flat", IntStream.range(0, skills).mapToObj(s -> "has" + s).toArray(String[]::new));
    rule("chain" + skills);
    rule("negated", "-gap");
    for (int skill = 0; skill < skills; skill++) {
      rule("gap", "-has" + skill);
      for (int person : random.ints(0, 3 * skills).distinct().limit(5).toArray()) {
        rule("has" + skill, "P" + person);
        rule("chain" + skill, "P" + person, "chain" + (skill + 1));
      }
    }
    List<String> flat = sets("flat");
    assertThat(flat).hasSizeGreaterThan(1000).doesNotHaveDuplicates();
    assertThat(sets("chain0")).isEqualTo(flat);
    assertThat(sets("negated")).isEqualTo(flat);
  }

  @Test
  void theShortestPathsAcrossALargeGridComeAtOnce() {
    paths(30);
    assertThat(sizes("from0", 10)).hasSize(10).containsOnly(58);
    assertThat(sizes("to899", 10)).hasSize(10).containsOnly(58);
  }

  @Test
  void findsEverySimplePath() {
    paths(5);
    assertThat(sizes("from0", ALL)).hasSize(8512);
    assertThat(sizes("to24", ALL)).hasSize(8512);
  }

  @Test
  void nonLinearRecursionFindsEachPathOnce() {
    for (int[] edge : grid(3, 3)) {
      rule("p" + edge[0] + "_" + edge[1], "E" + edge[0] + "_" + edge[1]);
    }
    for (int i = 0; i < 9 * 9 * 9; i++) {
      int x = i / 81;
      int y = i / 9 % 9;
      rule("p" + x + "_" + y, "p" + x + "_" + i % 9, "p" + i % 9 + "_" + y);
    }
    assertThat(sizes("p0_8", ALL)).hasSize(12);
  }

  @Test
  void findsEveryCutOfALadder() {
    cuts(2, 34);
    // The side of the first corner is a prefix of each rail: 1 to 34 nodes of one, 0 to 33 of the
    // other.
    assertThat(sizes("apart", ALL)).hasSize(34 * 34).startsWith(2);
  }

  @Test
  void theSmallestCutsOfAGridComeFirst() {
    cuts(8, 8);
    assertThat(sizes("apart", 100)).hasSize(100).startsWith(2, 2, 3, 3, 3, 3, 4);
  }

  @Test
  void independentChoicesAreNotMultipliedOut() {
    rule("all300");
    for (int i = 0; i < 300; i++) {
      rule("all" + i, "either" + i, "all" + (i + 1));
      rule("either" + i, "A" + i, "B" + i);
      rule("either" + i, "C" + i, "D" + i, "E" + i);
    }
    assertThat(sizes("all0", 3)).containsExactly(600, 601, 601);
  }

  @Test
  void manyAlternativesTakeLinearTime() {
    for (int i = 0; i < 50_000; i++) {
      rule("any", "A" + i, "B" + i);
    }
    assertThat(sizes("any", ALL)).hasSize(50_000).containsOnly(2);
  }

  @Test
  void whatDoubleNegationRequiresIsAddedAtOnce() {
    rule("all", "-gap");
    for (int i = 0; i < 20_000; i++) {
      rule("gap", "-A" + i);
    }
    assertThat(sizes("all", ALL)).containsExactly(20_000);
  }

  @Test
  void aLongChainNeedsNoStack() {
    rule("n100000");
    for (int i = 0; i < 100_000; i++) {
      rule("n" + i, "A" + i, "n" + (i + 1));
    }
    assertThat(sizes("n0", ALL)).containsExactly(100_000);
  }

  @Test
  void distantGoalsWaitTheirTurn() {
    paths(60);
    int[] goals = IntStream.range(0, 3600).map(i -> id("to" + i)).toArray();
    assertThat(take(program, goals, 7))
        .extracting(Found::goal)
        .containsExactly(0, 1, 60, 2, 61, 61, 120);
  }

  @Test
  void thePollCanStopTheSearch() {
    paths(12);
    Runnable stop =
        () -> {
          throw new CancellationException();
        };
    MinimalSets sets = new MinimalSets(program, new int[] {id("from0")}, stop);
    assertThatThrownBy(sets::next).isInstanceOf(CancellationException.class);
  }

  private void paths(int side) {
    rule("from" + (side * side - 1));
    rule("to0");
    for (int[] edge : grid(side, side)) {
      String name = edge[0] + "_" + edge[1];
      rule("e" + name, "E" + name);
      rule("from" + edge[0], "E" + name, "from" + edge[1]);
      rule("to" + edge[1], "to" + edge[0], "e" + name);
    }
  }

  private void cuts(int rows, int columns) {
    rule("apart", "-r0");
    rule("r" + (rows * columns - 1));
    for (int[] edge : grid(rows, columns)) {
      String link = Math.min(edge[0], edge[1]) + "_" + Math.max(edge[0], edge[1]);
      rule("up" + link, "-Cut" + link);
      rule("r" + edge[0], "up" + link, "r" + edge[1]);
    }
  }

  private static List<int[]> grid(int rows, int columns) {
    List<int[]> edges = new ArrayList<>();
    for (int at = 0; at < rows * columns; at++) {
      if (at % columns > 0) {
        edges.add(new int[] {at, at - 1});
        edges.add(new int[] {at - 1, at});
      }
      if (at >= columns) {
        edges.add(new int[] {at, at - columns});
        edges.add(new int[] {at - columns, at});
      }
    }
    return edges;
  }

  /** Names with a capital are assumptions, and a minus sign negates. */
  private void rule(String head, String... body) {
    program.addRule(
        id(head),
        Arrays.stream(body).filter(n -> !n.startsWith("-")).mapToInt(this::id).toArray(),
        Arrays.stream(body)
            .filter(n -> n.startsWith("-"))
            .mapToInt(n -> id(n.substring(1)))
            .toArray());
  }

  private int id(String name) {
    return ids.computeIfAbsent(
        name,
        n -> Character.isUpperCase(n.charAt(0)) ? program.addAssumption() : program.addNode());
  }

  private List<Integer> sizes(String goal, int limit) {
    return take(program, new int[] {id(goal)}, limit).stream()
        .map(found -> found.assumptions().length)
        .toList();
  }

  private List<String> sets(String goal) {
    return take(program, new int[] {id(goal)}, ALL).stream()
        .map(found -> Arrays.toString(found.assumptions()))
        .sorted()
        .toList();
  }

  private static List<Found> take(GroundProgram program, int[] goals, int limit) {
    MinimalSets sets = new MinimalSets(program, goals, () -> {});
    List<Found> answers = new ArrayList<>();
    for (Found found = sets.next(); found != null; found = sets.next()) {
      answers.add(found);
      if (answers.size() == limit) {
        break;
      }
    }
    assertThat(answers.stream().map(found -> found.assumptions().length).toList()).isSorted();
    return answers;
  }
}
