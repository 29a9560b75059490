package dev.extenso.sat;

import dev.extenso.graph.Ints;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Resolves a conflict to the first unique implication point, and shortens the clause (Sörensson and
 * Biere, 2009).
 */
final class Learning {
  private final Assignment state;
  private final WatchedClauses clauses;
  private final WeightConstraints weights;
  private final Branching branching;

  /** The clause learnt: first the literal that it asserts, then the one with the highest level. */
  final Ints learnt = new Ints();

  private boolean[] seen = new boolean[0];
  private final Ints marked = new Ints();
  private final Ints stack = new Ints();
  private final BitSet levels = new BitSet();
  private final int[] single = new int[1];

  /** The literals of the reason last opened. They may include the one that it implied. */
  private int[] reason = single;

  private int from;
  private int to;

  Learning(
      Assignment state, WatchedClauses clauses, WeightConstraints weights, Branching branching) {
    this.state = state;
    this.clauses = clauses;
    this.weights = weights;
    this.branching = branching;
  }

  void grow(int capacity) {
    seen = Arrays.copyOf(seen, capacity);
  }

  private void open(int variable) {
    int kind = state.reasons[variable] & 3;
    int index = state.reasons[variable] >>> 2;
    if (kind == Assignment.CLAUSE) {
      reason = clauses.arena;
      from = index + WatchedClauses.HEADER;
      to = from + reason[index];
      return;
    }
    single[0] = index;
    reason = kind == Assignment.BINARY ? single : weights.explain(index, variable);
    from = 0;
    to = reason.length;
  }

  /** Learns from the conflict, which has a literal of the present level. */
  void analyse() {
    learnt.clear();
    learnt.add(0);
    int pending = 0;
    for (int i = 0; i < state.conflict.size(); i++) {
      pending += visit(state.conflict.get(i));
    }
    int at = state.assigned;
    while (true) {
      do {
        at--;
      } while (!seen[state.trail[at] >> 1]);
      if (--pending == 0) {
        break;
      }
      int variable = state.trail[at] >> 1;
      if ((state.reasons[variable] & 3) == Assignment.CLAUSE) {
        clauses.noteUse(state.reasons[variable] >>> 2);
      }
      open(variable);
      state.work += to - from;
      for (int i = from; i < to; i++) {
        pending += visit(reason[i]);
      }
    }
    learnt.set(0, state.trail[at] ^ 1);
    shorten();
    unmark(0);
    branching.decay();
  }

  /** Returns 1 if the literal is new, and has yet to be resolved. */
  private int visit(int literal) {
    int variable = literal >> 1;
    if (seen[variable] || state.levels[variable] == 0) {
      return 0;
    }
    mark(variable);
    branching.bump(variable);
    if (state.levels[variable] == state.level()) {
      return 1;
    }
    learnt.add(literal);
    return 0;
  }

  private void mark(int variable) {
    seen[variable] = true;
    marked.add(variable);
  }

  private void unmark(int kept) {
    while (marked.size() > kept) {
      seen[marked.pop()] = false;
    }
  }

  private void shorten() {
    glue(learnt);
    int kept = 1;
    for (int i = 1; i < learnt.size(); i++) {
      int literal = learnt.get(i);
      if (!isImplied(literal >> 1)) {
        learnt.set(kept, literal);
        if (state.levels[literal >> 1] > state.levels[learnt.get(1) >> 1]) {
          learnt.set(kept, learnt.get(1));
          learnt.set(1, literal);
        }
        kept++;
      }
    }
    learnt.truncate(kept);
  }

  private boolean isImplied(int first) {
    if (state.reasons[first] == Assignment.DECIDED) {
      return false;
    }
    int kept = marked.size();
    stack.clear();
    stack.add(first);
    while (!stack.isEmpty()) {
      open(stack.pop());
      for (int i = from; i < to; i++) {
        int variable = reason[i] >> 1;
        if (seen[variable] || state.levels[variable] == 0) {
          continue;
        }
        if (state.reasons[variable] == Assignment.DECIDED || !levels.get(state.levels[variable])) {
          unmark(kept);
          return false;
        }
        mark(variable);
        stack.add(variable);
      }
    }
    return true;
  }

  /** The number of levels in a clause. */
  int glue(Ints clause) {
    levels.clear();
    for (int i = 0; i < clause.size(); i++) {
      levels.set(state.levels[clause.get(i) >> 1]);
    }
    return levels.cardinality();
  }

  /** An assumption that is false, and the earlier ones that made it so. */
  int[] core(int failed) {
    Ints core = new Ints();
    core.add(failed);
    if (state.levels[failed >> 1] > 0) {
      mark(failed >> 1);
      for (int at = state.positions[failed >> 1]; at >= state.starts.get(0); at--) {
        int variable = state.trail[at] >> 1;
        if (seen[variable] && state.reasons[variable] == Assignment.DECIDED) {
          core.add(state.trail[at]);
        } else if (seen[variable]) {
          open(variable);
          for (int i = from; i < to; i++) {
            if (!seen[reason[i] >> 1]) {
              mark(reason[i] >> 1);
            }
          }
        }
      }
      unmark(0);
    }
    return core.toArray();
  }
}
