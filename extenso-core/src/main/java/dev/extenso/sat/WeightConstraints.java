package dev.extenso.sat;

import dev.extenso.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Constraints that the weights of the true literals reach a bound. Each keeps count of what it can
 * still lose.
 */
final class WeightConstraints {
  private static final class Sum {
    /** By falling weight. */
    final int[] literals;

    final long[] weights;
    final long spare;
    long slack;

    Sum(int[] literals, long[] weights, long spare) {
      this.literals = literals;
      this.weights = weights;
      this.spare = spare;
      this.slack = spare;
    }
  }

  private final Assignment state;
  private final List<Sum> sums = new ArrayList<>();

  /** By literal: pairs of a constraint and the literal's position in it. */
  private @Nullable Ints[] uses = new Ints[0];

  /** By variable: the reason for its value, once it has been asked for. */
  private int[] @Nullable [] explained = new int[0][];

  private final Ints scratch = new Ints();

  WeightConstraints(Assignment state) {
    this.state = state;
  }

  void grow(int capacity) {
    uses = Arrays.copyOf(uses, 2 * capacity);
    explained = Arrays.copyOf(explained, capacity);
  }

  /** Adds one whose literals have no value yet, and may lose so much of their positive weights. */
  int add(int[] literals, long[] weights, long spare) {
    Sum sum = new Sum(literals, weights, spare);
    for (int i = 0; i < literals.length; i++) {
      Ints list = uses[literals[i]];
      if (list == null) {
        list = new Ints();
        uses[literals[i]] = list;
      }
      list.add(sums.size());
      list.add(i);
    }
    sums.add(sum);
    imply(sums.size() - 1);
    return sums.size() - 1;
  }

  /** With no decision made: stops keeping a constraint. */
  void drop(int index) {
    for (int literal : sums.get(index).literals) {
      Ints list = Objects.requireNonNull(uses[literal]);
      int kept = 0;
      for (int i = 0; i < list.size(); i += 2) {
        if (list.get(i) != index) {
          list.set(kept++, list.get(i));
          list.set(kept++, list.get(i + 1));
        }
      }
      list.truncate(kept);
    }
    sums.set(index, new Sum(new int[0], new long[0], 0));
  }

  /** Counts a literal that has become false. False on a conflict. */
  boolean propagate(int falsified) {
    Ints list = uses[falsified];
    if (list == null) {
      return true;
    }
    boolean consistent = true;
    state.work += list.size();
    for (int i = 0; i < list.size(); i += 2) {
      Sum sum = sums.get(list.get(i));
      sum.slack -= sum.weights[list.get(i + 1)];
      if (consistent && sum.slack < 0) {
        consistent = false;
        collect(sum, 0, state.positions[falsified >> 1] + 1, state.conflict);
      } else if (consistent && sum.slack < sum.weights[0]) {
        imply(list.get(i));
      }
    }
    return consistent;
  }

  void undo(int falsified) {
    Ints list = uses[falsified];
    for (int i = 0; list != null && i < list.size(); i += 2) {
      Sum sum = sums.get(list.get(i));
      sum.slack += sum.weights[list.get(i + 1)];
    }
  }

  private void imply(int index) {
    Sum sum = sums.get(index);
    int i = 0;
    for (; i < sum.literals.length && sum.weights[i] > sum.slack; i++) {
      int literal = sum.literals[i];
      if (state.values[literal] == 0) {
        explained[literal >> 1] = null;
        state.assign(literal, index << 2 | Assignment.WEIGHT);
      }
    }
    state.work += i >> 2;
  }

  /** The false literals that made a constraint give a variable its value. */
  int[] explain(int index, int variable) {
    int[] known = explained[variable];
    if (known == null) {
      Sum sum = sums.get(index);
      int implied = state.trail[state.positions[variable]];
      int at = 0;
      while (sum.literals[at] != implied) {
        at++;
      }
      collect(sum, sum.weights[at], state.positions[variable], scratch);
      known = scratch.toArray();
      explained[variable] = known;
    }
    return known;
  }

  /**
   * Finds literals that were false before a position on the trail, and lose more than can be
   * spared.
   */
  private void collect(Sum sum, long alreadyLost, int before, Ints into) {
    into.clear();
    long lost = alreadyLost;
    int i = 0;
    for (; lost <= sum.spare; i++) {
      int literal = sum.literals[i];
      if (state.values[literal] < 0 && state.positions[literal >> 1] < before) {
        into.add(literal);
        lost += sum.weights[i];
      }
    }
    state.work += i >> 2;
  }
}
