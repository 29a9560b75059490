package dev.extenso.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.answer.Queries;
import dev.extenso.machine.Settings;
import dev.extenso.search.policy.Budgets;
import dev.extenso.search.policy.SampleBudgets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Least costs on random graphs, against Floyd and Warshall, however often tasks take turns. */
class TableModesTest {
  private static final int GRAPHS = Integer.getInteger("modes.graphs", 150);
  private static final int NONE = 1_000_000;

  private static final String RULES =
      """
      :- table left(_, _, min), right(_, _, min), both(_, _, min).
      :- table joined(_, _, lattice(least/3)), kept/3, keptAgain/3.
      left(X, Y, C) :- edge(X, Y, C).
      left(X, Y, C) :- left(X, Z, A), edge(Z, Y, B), C is A + B.
      right(X, Y, C) :- edge(X, Z, A), right(Z, Y, B), C is A + B.
      right(X, Y, C) :- edge(X, Y, C).
      both(X, Y, C) :- edge(X, Y, C).
      both(X, Y, C) :- both(X, Z, A), both(Z, Y, B), C is A + B.
      joined(X, Y, C) :- edge(X, Y, C).
      joined(X, Y, C) :- edge(X, Z, A), joined(Z, Y, B), C is A + B.
      least(A, B, C) :- C is min(A, B).
      kept(X, Y, C) :- left(X, Y, C) ; right(X, Y, C).
      keptAgain(X, Y, C) :- kept(X, Y, C), both(X, Y, _) ; joined(X, Y, C).
      :- table reach/2.
      reach(X, Y) :- edge(X, Z, _), (Y = Z ; reach(Z, Y)).
      looping(X, Y, C) :- looping(X, Y, C).
      looping(X, Y, C) :- right(X, Y, C).
      """;

  private static final List<String> GOALS =
      List.of(
          "left(X, Y, C)",
          "both(X, Y, C)",
          "node(X), right(X, Y, C)",
          "node(X), node(Y), joined(X, Y, C)",
          "kept(X, Y, C)",
          "node(X), keptAgain(X, Y, C)",
          "looping(X, Y, C)",
          "node(X), reach(X, Y), (left(X, Y, C) -> true ; C = none)",
          "node(X), node(Y), between(1, 99, C), not(not(kept(X, Y, C)))",
          "findall(t(_A, _B, _C), keptAgain(_A, _B, _C), _L), member(t(X, Y, C), _L)");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheLeastCostsAreEverSeen(boolean impatient) {
    Random random = new Random(4);
    for (int graph = 0; graph < GRAPHS; graph++) {
      int nodes = 2 + random.nextInt(6);
      int[][] cost = new int[nodes][nodes];
      StringBuilder facts = new StringBuilder();
      for (int node = 0; node < nodes; node++) {
        Arrays.fill(cost[node], NONE);
        facts.append("node(%d). ".formatted(node));
      }
      for (int edges = 1 + random.nextInt(nodes * 3); edges > 0; edges--) {
        int from = random.nextInt(nodes);
        int to = random.nextInt(nodes);
        int weight = 1 + random.nextInt(9);
        cost[from][to] = Math.min(cost[from][to], weight);
        facts.append("edge(%d, %d, %d). ".formatted(from, to, weight));
      }
      List<String> expected = leastCosts(cost);
      Queries queries =
          new Queries(
              RULES + facts,
              new Settings(50, Set.of()),
              impatient ? SampleBudgets.least() : Budgets.DEFAULT);
      for (String goal : GOALS) {
        assertThat(queries.answers(goal, Integer.MAX_VALUE))
            .as("%s with %s", goal, facts)
            .containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }

  private static List<String> leastCosts(int[][] cost) {
    for (int via = 0; via < cost.length; via++) {
      for (int[] row : cost) {
        for (int to = 0; to < cost.length; to++) {
          row[to] = Math.min(row[to], row[via] + cost[via][to]);
        }
      }
    }
    List<String> answers = new ArrayList<>();
    for (int from = 0; from < cost.length; from++) {
      for (int to = 0; to < cost.length; to++) {
        if (cost[from][to] < NONE) {
          answers.add("X = %d, Y = %d, C = %d".formatted(from, to, cost[from][to]));
        }
      }
    }
    return answers;
  }
}
