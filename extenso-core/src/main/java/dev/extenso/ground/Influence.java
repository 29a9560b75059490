package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;

/**
 * Recognises a state that holds a needless assumption: one whose removal cannot change the goal,
 * however the state is completed. No minimal set extends such a state.
 *
 * <p>Each id gets a mask with one bit for each of up to 64 assumptions, set if dropping that
 * assumption might change the id's value.
 */
final class Influence {
  private final Cone cone;
  private final Rules rules;
  private final long[] mask;

  Influence(Cone cone) {
    this.cone = cone;
    rules = cone.rules;
    mask = new long[rules.size];
  }

  /** Whether each of the first 64 assumptions might matter, given what the model decides. */
  boolean mightAllMatter(Ints assumed, Valuation model) {
    Arrays.fill(mask, 0, cone.assumptions, 0);
    long all = 0;
    for (int i = 0; i < Math.min(assumed.size(), Long.SIZE); i++) {
      mask[assumed.get(i)] = 1L << i;
      all |= 1L << i;
    }
    int start = cone.assumptions;
    while (start < rules.size) {
      int end = start;
      long changes = 0;
      while (end < rules.size && cone.component[end] == cone.component[start]) {
        changes |= cone.stratified ? firstToChange(end, start, model) : inputs(end, start);
        end++;
      }
      while (start < end) {
        mask[start++] = changes;
      }
    }
    return mask[cone.goal] == all;
  }

  /**
   * If a component changes, the first of its nodes to be derived on one side only has a rule whose
   * recursive literals hold on both sides, and no rule that holds on both.
   */
  private long firstToChange(int node, int componentStart, Valuation model) {
    long changes = 0;
    long unsteady = -1;
    for (int rule = rules.firstRule[node]; rule < rules.firstRule[node + 1]; rule++) {
      long touched = 0;
      long viable = -1;
      boolean holds = model.waiting(rule) == 0;
      for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
        int id = Literal.id(rules.body[i]);
        long bits = id < componentStart ? mask[id] : 0;
        holds &= id < componentStart;
        touched |= bits;
        if (model.fails(rules.body[i])) {
          viable &= bits;
        }
      }
      changes |= touched & viable;
      if (holds) {
        unsteady &= touched;
      }
    }
    return changes & unsteady;
  }

  private long inputs(int node, int componentStart) {
    long changes = 0;
    for (int i = rules.firstLiteral(node); i < rules.firstLiteral(node + 1); i++) {
      int id = Literal.id(rules.body[i]);
      changes |= id < componentStart ? mask[id] : 0;
    }
    return changes;
  }
}
