package dev.extenso.ground;

import java.util.Arrays;

/** Strongly connected components, by Tarjan's algorithm with an explicit stack. */
final class RuleComponents {
  private RuleComponents() {}

  /**
   * The component of each id, numbered so that an id depends on no later component.
   *
   * @param withNegation whether a negative literal counts as a dependency
   */
  static int[] of(Rules rules, boolean withNegation) {
    int[] component = new int[rules.size];
    Arrays.fill(component, -1);
    int[] entered = new int[rules.size];
    int[] low = new int[rules.size];
    int[] cursor = new int[rules.size];
    Ints path = new Ints();
    Ints unfinished = new Ints();
    int clock = 0;
    int count = 0;
    for (int root = 0; root < rules.size; root++) {
      if (entered[root] == 0) {
        path.add(root);
      }
      while (!path.isEmpty()) {
        int id = path.get(path.size() - 1);
        if (entered[id] == 0) {
          entered[id] = ++clock;
          low[id] = clock;
          cursor[id] = rules.firstLiteral(id);
          unfinished.add(id);
        }
        if (cursor[id] < rules.firstLiteral(id + 1)) {
          int literal = rules.body[cursor[id]];
          int other = Literal.id(literal);
          if (!withNegation && !Literal.isPositive(literal)) {
            cursor[id]++;
          } else if (entered[other] == 0) {
            // The cursor stays, so that this edge is read again once its target is done.
            path.add(other);
          } else {
            if (component[other] < 0) {
              low[id] = Math.min(low[id], low[other]);
            }
            cursor[id]++;
          }
        } else {
          path.pop();
          if (low[id] == entered[id]) {
            while (component[id] < 0) {
              component[unfinished.pop()] = count;
            }
            count++;
          }
        }
      }
    }
    return component;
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
