package dev.extenso.sets;

import dev.extenso.circuit.Circuit;
import dev.extenso.circuit.Linear;
import dev.extenso.graph.Components;
import dev.extenso.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A random circuit with sums, positive loops and a quantifier, and the plainest way to evaluate it.
 */
final class RandomCircuit {
  final Circuit circuit = new Circuit();
  final int[] inputs;
  final int goal;
  private final Random random;
  private final boolean monotone;
  private final List<Integer> pool = new ArrayList<>();
  private final Map<Integer, IntPredicate> meanings = new HashMap<>();

  RandomCircuit(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
    monotone = random.nextInt(3) == 0;
    inputs = new int[4 + random.nextInt(9)];
    for (int i = 0; i < inputs.length; i++) {
      int bit = 1 << i;
      inputs[i] = define(circuit.input(), set -> (set & bit) != 0);
    }
    int[] parts = new int[1 + random.nextInt(5)];
    int kind = random.nextInt(8);
    for (int i = random.nextInt(8); i > 0; i--) {
      gate();
    }
    Arrays.setAll(
        parts,
        i ->
            i == 0 && kind < 2
                ? loop()
                : i == 0 && kind == 2 && !monotone
                    ? quantifier()
                    : i == 0 && kind == 3 ? pigeons() : gate());
    goal = all(parts);
  }

  private int define(int literal, IntPredicate meaning) {
    boolean[] table = new boolean[1 << inputs.length];
    for (int set = 0; set < table.length; set++) {
      table[set] = meaning.test(set);
    }
    meanings.put(literal, set -> table[set]);
    meanings.put(literal ^ 1, set -> !table[set]);
    pool.add(literal);
    return literal;
  }

  boolean holds(int literal, int set) {
    return meanings.get(literal).test(set);
  }

  private int pick() {
    return pool.get(random.nextInt(pool.size())) ^ (!monotone && random.nextInt(3) == 0 ? 1 : 0);
  }

  private int[] picks(int count) {
    return IntStream.range(0, count).map(i -> pick()).toArray();
  }

  private int all(int... parts) {
    return define(
        circuit.and(parts.clone()), set -> Arrays.stream(parts).allMatch(part -> holds(part, set)));
  }

  private int any(int... parts) {
    return define(
        circuit.or(parts.clone()), set -> Arrays.stream(parts).anyMatch(part -> holds(part, set)));
  }

  Linear sum(int[] literals, boolean signed) {
    Linear.Builder sum = new Linear.Builder();
    int most = random.nextBoolean() ? 1 : 9;
    for (int literal : literals) {
      sum.add(literal, (1 + random.nextInt(most)) * (signed && random.nextInt(4) == 0 ? -1L : 1L));
    }
    return sum.build();
  }

  private int gate() {
    int kind = random.nextInt(6);
    if (kind < 4) {
      return kind == 0 ? all(picks(2)) : any(picks(2 + random.nextInt(3)));
    }
    Linear sum = sum(kind == 4 ? inputs : picks(5), !monotone);
    long bound = (sum.least() + sum.most()) / 2;
    return define(
        circuit.atLeast(sum, bound), set -> sum.value(literal -> holds(literal, set)) >= bound);
  }

  /**
   * That the last node of a random graph is reached from the first, along edges that are literals.
   */
  private int loop() {
    int[] nodes = new int[5];
    Arrays.setAll(nodes, i -> circuit.open());
    List<int[]> edges = new ArrayList<>();
    int start = pick();
    circuit.extend(nodes[0], start);
    for (int i = 0; i < 12; i++) {
      int[] edge = {random.nextInt(5), random.nextInt(5), pick()};
      edges.add(edge);
      circuit.extend(nodes[edge[1]], circuit.and(nodes[edge[0]], edge[2]));
    }
    return define(
            nodes[4],
            set -> {
              int reached = holds(start, set) ? 1 : 0;
              for (int round = 0; round < 5; round++) {
                for (int[] edge : edges) {
                  reached |= holds(edge[2], set) ? (reached >> edge[0] & 1) << edge[1] : 0;
                }
              }
              return reached >= 16;
            })
        ^ (!monotone && random.nextInt(3) == 0 ? 1 : 0);
  }

  /** Whether some clauses over three inputs of their own can all hold. */
  private int quantifier() {
    Ints own = new Ints();
    IntStream.range(0, 3).forEach(i -> own.add(circuit.input()));
    int[][] clauses = new int[9][];
    Arrays.setAll(clauses, i -> new int[] {random.nextInt(6), random.nextInt(6), pick()});
    int body =
        circuit.and(
            Arrays.stream(clauses)
                .mapToInt(
                    clause ->
                        circuit.or(
                            own.get(clause[0] / 2) ^ (clause[0] & 1),
                            own.get(clause[1] / 2) ^ (clause[1] & 1),
                            clause[2]))
                .toArray());
    return define(
            circuit.exists(own, body),
            set ->
                IntStream.range(0, 8)
                    .anyMatch(
                        witness ->
                            Arrays.stream(clauses)
                                .allMatch(
                                    clause ->
                                        (witness >> (clause[0] / 2) & 1) != (clause[0] & 1)
                                            || (witness >> (clause[1] / 2) & 1) != (clause[1] & 1)
                                            || holds(clause[2], set))))
        ^ random.nextInt(2);
  }

  /** Groups of inputs that each need one, and groups that mostly allow only one. */
  private int pigeons() {
    int count = 2 + random.nextInt(3);
    int holes = count - 1 + random.nextInt(3);
    int[] hole = random.ints(inputs.length, 0, holes).toArray();
    List<Integer> parts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int pigeon = i;
      parts.add(
          any(
              IntStream.range(0, inputs.length)
                  .filter(at -> at % count == pigeon)
                  .map(at -> inputs[at])
                  .toArray()));
    }
    for (int i = 0; i < inputs.length; i++) {
      for (int j = 0; j < i; j++) {
        if (hole[i] == hole[j] && random.nextInt(12) > 0) {
          parts.add(all(inputs[i], inputs[j]) ^ 1);
        }
      }
    }
    return all(Components.toArray(parts, parts.size()));
  }
}
