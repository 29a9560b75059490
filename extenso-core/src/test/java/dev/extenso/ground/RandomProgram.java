package dev.extenso.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A small random program, with its meaning worked out by the definitions. */
final class RandomProgram {
  enum Negation {
    NONE,
    OF_ASSUMPTIONS,
    STRATIFIED,
    ANY
  }

  private record Rule(int head, List<Integer> positive, List<Integer> negative) {}

  final GroundProgram program = new GroundProgram();

  /** The ids below this number are the assumptions. */
  final int assumptions;

  final int size;
  private final List<Rule> rules = new ArrayList<>();

  RandomProgram(long seed, Negation negation) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    assumptions = 1 + random.nextInt(7);
    int nodes = 1 + random.nextInt(10);
    size = assumptions + nodes;
    for (int id = 0; id < assumptions; id++) {
      program.addAssumption();
    }
    for (int id = 0; id < nodes; id++) {
      program.addNode();
    }
    int stratum = 1 + random.nextInt(4);
    for (int count = nodes + random.nextInt(3 * nodes); count > 0; count--) {
      int head = random.nextInt(nodes);
      int below = head / stratum * stratum;
      int reach = negation == Negation.STRATIFIED ? Math.min(nodes, below + stratum) : nodes;
      Rule rule = new Rule(assumptions + head, new ArrayList<>(), new ArrayList<>());
      for (int length = random.nextInt(30) == 0 ? 0 : 1 + random.nextInt(3); length > 0; length--) {
        int id =
            random.nextBoolean()
                ? random.nextInt(assumptions)
                : assumptions + random.nextInt(reach);
        int negatable =
            switch (negation) {
              case NONE -> 0;
              case OF_ASSUMPTIONS -> assumptions;
              case STRATIFIED -> assumptions + below;
              case ANY -> size;
            };
        (id < negatable && random.nextInt(3) == 0 ? rule.negative : rule.positive).add(id);
      }
      rules.add(rule);
      program.addRule(rule.head, array(rule.positive), array(rule.negative));
    }
  }

  private static int[] array(List<Integer> ids) {
    return ids.stream().mapToInt(id -> id).toArray();
  }

  /** The alternating fixed point, with the assumptions in the bit set true. */
  Truth[] model(int assumed) {
    int sure = assumed;
    int possible = consequences(assumed, sure);
    while (consequences(assumed, possible) != sure) {
      sure = consequences(assumed, possible);
      possible = consequences(assumed, sure);
    }
    Truth[] values = new Truth[size];
    for (int id = 0; id < size; id++) {
      Truth unsure = (possible >> id & 1) == 1 ? Truth.UNDEFINED : Truth.FALSE;
      values[id] = (sure >> id & 1) == 1 ? Truth.TRUE : unsure;
    }
    return values;
  }

  private int consequences(int assumed, int blocking) {
    int derived = assumed;
    int before;
    do {
      before = derived;
      for (Rule rule : rules) {
        if ((bits(rule.positive) & ~derived) == 0 && (bits(rule.negative) & blocking) == 0) {
          derived |= 1 << rule.head;
        }
      }
    } while (derived != before);
    return derived;
  }

  private static int bits(List<Integer> ids) {
    int bits = 0;
    for (int id : ids) {
      bits |= 1 << id;
    }
    return bits;
  }

  /** Every id's minimal sets, by trying all subsets. */
  List<String> minimalSets() {
    Truth[][] models = new Truth[1 << assumptions][];
    Arrays.setAll(models, this::model);
    List<String> answers = new ArrayList<>();
    for (int id = 0; id < size; id++) {
      for (int set = 0; set < models.length; set++) {
        Truth value = models[set][id];
        boolean minimal = value != Truth.FALSE;
        for (int subset = 0; minimal && subset < set; subset++) {
          minimal = (subset & ~set) != 0 || models[subset][id].compareTo(value) < 0;
        }
        if (minimal) {
          answers.add(describe(id, set, value == Truth.UNDEFINED));
        }
      }
    }
    return answers;
  }

  static String describe(int goal, int set, boolean undefined) {
    return goal + ":" + Integer.toBinaryString(set) + (undefined ? "?" : "");
  }
}
