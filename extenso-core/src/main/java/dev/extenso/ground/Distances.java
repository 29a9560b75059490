package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;

/**
 * A lower bound, for every node at once, on the assumptions it needs. Each round grants the
 * assumptions of all rules that lack nothing else. Deriving anything new takes one of them, and no
 * two rounds share one. Negative literals are taken to hold.
 */
final class Distances {
  static final int NEVER = -1;

  private Distances() {}

  static int[] of(Rules rules) {
    int[] distance = new int[rules.size];
    Arrays.fill(distance, NEVER);
    int[] missing = new int[rules.head.length];
    int[] missingNodes = new int[rules.head.length];
    Ints reached = new Ints();
    Ints ready = new Ints();
    for (int rule = 0; rule < missing.length; rule++) {
      for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
        if (Literal.isPositive(rules.body[i])) {
          missing[rule]++;
          missingNodes[rule] += rules.isAssumption(Literal.id(rules.body[i])) ? 0 : 1;
        }
      }
      if (missing[rule] == 0) {
        reached.add(rules.head[rule]);
      } else if (missingNodes[rule] == 0) {
        ready.add(rule);
      }
    }
    for (int round = 0; !reached.isEmpty() || !ready.isEmpty(); round++) {
      while (!reached.isEmpty()) {
        int id = reached.pop();
        if (distance[id] != NEVER) {
          continue;
        }
        distance[id] = round;
        int literal = Literal.positive(id);
        for (int i = rules.firstUse[literal]; i < rules.firstUse[literal + 1]; i++) {
          int rule = rules.uses[i];
          if (--missing[rule] == 0) {
            reached.add(rules.head[rule]);
          } else if (!rules.isAssumption(id) && --missingNodes[rule] == 0) {
            ready.add(rule);
          }
        }
      }
      while (!ready.isEmpty()) {
        for (int literal : rules.bodyOf(ready.pop())) {
          if (Literal.isPositive(literal)) {
            reached.add(Literal.id(literal));
          }
        }
      }
    }
    return distance;
  }
}
