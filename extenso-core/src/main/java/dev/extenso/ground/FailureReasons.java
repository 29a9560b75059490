package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;

/**
 * Reads a landmark off the reasons why the goal is not true. While the open assumptions that those
 * reasons mention stay false, a false goal stays false and an undefined one does not become true.
 */
final class FailureReasons {
  private final Cone cone;
  private final Rules rules;
  private final Valuation fixed;
  private final Valuation trial;

  /** By literal: whether the explanation relies on its being no truer than it is. */
  private final boolean[] used;

  private final Ints queue = new Ints();
  private final Ints landmark = new Ints();

  /**
   * Explains {@code trial}, which extends {@code fixed} by making open assumptions false. What
   * {@code fixed} decides needs no reason.
   */
  FailureReasons(Cone cone, Valuation fixed, Valuation trial) {
    this.cone = cone;
    this.fixed = fixed;
    this.trial = trial;
    rules = cone.rules;
    used = new boolean[2 * rules.size];
  }

  /** The landmark, nearest to the goal first. */
  Ints landmark() {
    Arrays.fill(used, false);
    queue.clear();
    landmark.clear();
    use(Literal.positive(cone.goal));
    for (int next = 0; next < queue.size(); next++) {
      int literal = queue.get(next);
      int id = Literal.id(literal);
      if (id < cone.assumptions) {
        landmark.add(id);
      } else if (Literal.isPositive(literal)) {
        for (int rule = rules.firstRule[id]; rule < rules.firstRule[id + 1]; rule++) {
          if (fixed.isLive(rule)) {
            use(blocker(rule));
          }
        }
      } else {
        int rule = trial.support(id);
        for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
          use(Literal.opposite(rules.body[i]));
        }
      }
    }
    return landmark;
  }

  private void use(int literal) {
    if (!used[literal] && !fixed.fails(literal)) {
      used[literal] = true;
      queue.add(literal);
    }
  }

  /** Prefers a literal already used, then an undefined one, which often needs no assumption. */
  private int blocker(int rule) {
    int chosen = -1;
    for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
      int literal = rules.body[i];
      if (blocks(literal, rules.head[rule])) {
        if (used[literal]) {
          return literal;
        }
        if (chosen < 0 || (trial.fails(chosen) && !trial.fails(literal))) {
          chosen = literal;
        }
      }
    }
    return chosen;
  }

  private boolean blocks(int literal, int head) {
    if (!trial.isDecided(head)) {
      return !trial.holds(literal);
    }
    // Falsity may not be argued in a circle through negation, hence the order in time.
    return trial.fails(literal)
        && (cone.stratified || trial.time(Literal.id(literal)) <= trial.time(head));
  }
}
