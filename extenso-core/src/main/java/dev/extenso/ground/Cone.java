package dev.extenso.ground;

import java.util.Arrays;

/**
 * The part of a program that one goal depends on. Ids ascend with height: first the assumptions,
 * then each component in one run after those it depends on, and last the goal. Bodies are sorted,
 * so a rule's shallow literals come before its recursive ones.
 */
final class Cone {
  final Rules rules;
  final int goal;

  /** The ids below this number are the assumptions. */
  final int assumptions;

  final int[] component;

  /** Whether no literal is negative. */
  final boolean monotone;

  final boolean negatesNodes;

  /** Whether no cycle passes through negation, so that nothing is ever undefined. */
  final boolean stratified;

  private final int[] originals;

  Cone(Rules rules, int[] originals, int[] component) {
    this.rules = rules;
    this.originals = originals;
    this.component = component;
    goal = rules.size - 1;
    assumptions = originals.length;
    boolean anyNegated = false;
    boolean nodeNegated = false;
    boolean cycle = false;
    for (int id = 0; id < rules.size; id++) {
      int literal = Literal.negative(id);
      for (int i = rules.firstUse[literal]; i < rules.firstUse[literal + 1]; i++) {
        anyNegated = true;
        nodeNegated |= id >= assumptions;
        cycle |= component[rules.head[rules.uses[i]]] == component[id];
      }
    }
    monotone = !anyNegated;
    negatesNodes = nodeNegated;
    stratified = !cycle;
  }

  /** The ids that some of this cone's assumptions have in the whole program, ascending. */
  int[] originals(int[] local) {
    int[] ids = new int[local.length];
    for (int i = 0; i < ids.length; i++) {
      ids[i] = originals[local[i]];
    }
    Arrays.sort(ids);
    return ids;
  }
}
