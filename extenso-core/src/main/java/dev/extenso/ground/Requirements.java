package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;

/**
 * Reasons backwards from the goal's being true, which every answer of a stratified cone makes it.
 * For a constraint this is unit propagation; for a cut it finds the nodes that must end up on the
 * goal's side.
 */
final class Requirements {
  /** Each round is a pass over the cone. Stopping early only leaves more to the search. */
  private static final int ROUNDS = 8;

  private final Cone cone;
  private final Rules rules;
  private final boolean[] required;

  /** The required literals over nodes. */
  private final Ints obligations = new Ints();

  private boolean changed;

  Requirements(Cone cone) {
    this.cone = cone;
    rules = cone.rules;
    required = new boolean[2 * rules.size];
  }

  /** Extends a valuation by what holds in every answer, or makes it inconsistent. */
  void impose(Valuation model) {
    Arrays.fill(required, false);
    obligations.clear();
    require(Literal.positive(cone.goal), model);
    changed = true;
    for (int round = 0; changed && model.isConsistent() && round < ROUNDS; round++) {
      changed = false;
      for (int i = 0; i < obligations.size(); i++) {
        int literal = obligations.get(i);
        if (Literal.isPositive(literal)) {
          establish(Literal.id(literal), model);
        } else {
          refute(Literal.id(literal), model);
        }
      }
      model.propagate();
    }
  }

  private void require(int literal, Valuation model) {
    if (required[literal] || model.holds(literal)) {
      return;
    }
    required[literal] = true;
    boolean node = Literal.id(literal) >= cone.assumptions;
    if (node) {
      obligations.add(literal);
    }
    // A node is never made true by decree, since it would have no support.
    if (!node || !Literal.isPositive(literal)) {
      model.assign(literal);
      changed = true;
    }
  }

  private void establish(int node, Valuation model) {
    if (model.liveRules(node) == 1) {
      int rule = model.support(node);
      for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
        require(rules.body[i], model);
      }
    }
  }

  private void refute(int node, Valuation model) {
    for (int rule = rules.firstRule[node]; rule < rules.firstRule[node + 1]; rule++) {
      if (model.waiting(rule) == 1) {
        for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
          if (!model.holds(rules.body[i])) {
            require(Literal.opposite(rules.body[i]), model);
          }
        }
      }
    }
  }
}
