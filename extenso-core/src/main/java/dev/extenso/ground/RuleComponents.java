package dev.extenso.ground;

import dev.extenso.graph.Components;
import java.util.Arrays;

/** The strongly connected components of a ground program. */
final class RuleComponents {
  private RuleComponents() {}

  /**
   * The component of each id, numbered so that an id depends on no later component.
   *
   * @param withNegation whether a negative literal counts as a dependency
   */
  static int[] of(Rules rules, boolean withNegation) {
    int[][] edges = new int[rules.size][];
    for (int id = 0; id < rules.size; id++) {
      int[] targets = new int[rules.firstLiteral(id + 1) - rules.firstLiteral(id)];
      int count = 0;
      for (int i = rules.firstLiteral(id); i < rules.firstLiteral(id + 1); i++) {
        if (withNegation || Literal.isPositive(rules.body[i])) {
          targets[count++] = Literal.id(rules.body[i]);
        }
      }
      edges[id] = count == targets.length ? targets : Arrays.copyOf(targets, count);
    }
    return Components.numbers(Components.of(edges), rules.size);
  }

  /** The positive component of each id that lies on a positive loop, and -1 for the others. */
  static int[] loops(Rules rules) {
    int[] component = of(rules, false);
    int[] loop = new int[rules.size];
    Arrays.fill(loop, -1);
    for (int id = 0; id < rules.size; id++) {
      for (int i = rules.firstLiteral(id); i < rules.firstLiteral(id + 1); i++) {
        int literal = rules.body[i];
        if (Literal.isPositive(literal) && component[Literal.id(literal)] == component[id]) {
          loop[id] = component[id];
        }
      }
    }
    return loop;
  }
}
