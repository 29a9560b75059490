package dev.extenso.sat;

import dev.extenso.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The clauses, each watched on two literals (Moskewicz and others, 2001). */
final class WatchedClauses {
  /**
   * A clause is its size, its glue (0 unless it was learnt), whether it was used lately, and its
   * literals.
   */
  static final int HEADER = 3;

  /** In a watch list, in place of a clause: there is none, as the other literal says all. */
  private static final int PAIR = -1;

  /** Learnt clauses over so few levels are kept for good, or for as long as they are used. */
  private static final int LASTING_GLUE = 2;

  private static final int GOOD_GLUE = 6;

  /** The length of a watch list from which its satisfied clauses are parked. */
  private static final int CROWDED = 256;

  private static final int[] NONE = {};

  private final Assignment state;
  int[] arena = new int[256];
  private int end;

  /**
   * By level: the watches whose clauses it satisfies, each as its literal, a true literal and its
   * clause.
   */
  private final List<Ints> parked = new ArrayList<>();

  private int highestParked;

  /** By literal: pairs of another literal and a clause, to visit when it becomes false. */
  private int[][] watches = new int[0][];

  private int[] sizes = new int[0];

  WatchedClauses(Assignment state) {
    this.state = state;
  }

  void grow(int capacity) {
    int old = watches.length;
    watches = Arrays.copyOf(watches, 2 * capacity);
    Arrays.fill(watches, old, watches.length, NONE);
    sizes = Arrays.copyOf(sizes, 2 * capacity);
  }

  /** Watches the first two literals, and returns the reason that the clause is for its first. */
  int add(Ints literals, int glue) {
    int size = literals.size();
    int first = literals.get(0);
    int second = literals.get(1);
    int clause = size == 2 ? PAIR : end;
    watch(first, second, clause);
    watch(second, first, clause);
    if (size == 2) {
      return second << 2 | Assignment.BINARY;
    }
    if (end + HEADER + size > arena.length) {
      arena = Arrays.copyOf(arena, 2 * (end + HEADER + size));
    }
    arena[end++] = size;
    arena[end++] = glue;
    arena[end++] = 1;
    for (int i = 0; i < size; i++) {
      arena[end++] = literals.get(i);
    }
    return clause << 2 | Assignment.CLAUSE;
  }

  private void watch(int literal, int other, int clause) {
    int size = sizes[literal];
    int[] list = watches[literal];
    if (size == list.length) {
      list = Arrays.copyOf(list, Math.max(4, 2 * size));
      watches[literal] = list;
    }
    list[size] = other;
    list[size + 1] = clause;
    sizes[literal] = size + 2;
  }

  /** Visits the clauses that watch a literal which has become false. False on a conflict. */
  boolean propagate(int falsified) {
    byte[] values = state.values;
    int[] list = watches[falsified];
    int size = sizes[falsified];
    int kept = 0;
    int at = 0;
    boolean consistent = true;
    boolean crowded = size > CROWDED;
    state.work += 1 + (size >> 1);
    while (at < size && consistent) {
      int other = list[at];
      int clause = list[at + 1];
      at += 2;
      if (crowded && clause != PAIR && parks(falsified, other, clause)) {
        continue;
      }
      if (values[other] <= 0) {
        if (clause == PAIR) {
          consistent = implyPair(other, falsified);
        } else {
          int first = clause + HEADER;
          other = arena[first] ^ arena[first + 1] ^ falsified;
          if (values[other] <= 0) {
            if (rewatch(clause, other, falsified)) {
              continue;
            }
            consistent = imply(other, clause);
          }
        }
      }
      list[kept] = other;
      list[kept + 1] = clause;
      kept += 2;
    }
    System.arraycopy(list, at, list, kept, size - at);
    sizes[falsified] = kept + size - at;
    return consistent;
  }

  /**
   * Takes a watch off its list for as long as its clause is satisfied. An enumeration leaves a
   * clause for each model, and most of them by far are satisfied by decisions that it keeps for a
   * long time.
   */
  private boolean parks(int falsified, int other, int clause) {
    int level = state.level();
    int earliest = other;
    int since = state.values[other] > 0 ? state.levels[other >> 1] : level;
    if (2 * since > level) {
      state.work++;
      for (int i = clause + HEADER, last = i + arena[clause]; i < last && 2 * since > level; i++) {
        int literal = arena[i];
        if (state.values[literal] > 0 && state.levels[literal >> 1] < since) {
          since = state.levels[literal >> 1];
          earliest = literal;
        }
      }
    }
    if (since == level) {
      return false;
    }
    while (parked.size() <= since) {
      parked.add(new Ints());
    }
    Ints list = parked.get(since);
    list.add(falsified);
    list.add(earliest);
    list.add(clause);
    highestParked = Math.max(highestParked, since);
    return true;
  }

  /** Puts back the watches that the levels above one had parked. */
  void backtrack(int level) {
    for (; highestParked > level; highestParked--) {
      Ints list = parked.get(highestParked);
      state.work += list.size() >> 2;
      for (int i = 0; i < list.size(); i += 3) {
        watch(list.get(i), list.get(i + 1), list.get(i + 2));
      }
      list.clear();
    }
  }

  private boolean rewatch(int clause, int other, int falsified) {
    int[] cells = arena;
    byte[] values = state.values;
    int first = clause + HEADER;
    for (int i = first + 2, last = first + cells[clause]; i < last; i++) {
      int literal = cells[i];
      if (values[literal] >= 0) {
        cells[first] = other;
        cells[first + 1] = literal;
        cells[i] = falsified;
        watch(literal, other, clause);
        return true;
      }
    }
    return false;
  }

  private boolean implyPair(int literal, int falsified) {
    if (state.values[literal] == 0) {
      state.assign(literal, falsified << 2 | Assignment.BINARY);
      return true;
    }
    state.conflict.clear();
    state.conflict.add(literal);
    state.conflict.add(falsified);
    return false;
  }

  private boolean imply(int literal, int clause) {
    if (state.values[literal] == 0) {
      state.assign(literal, clause << 2 | Assignment.CLAUSE);
      return true;
    }
    state.conflict.clear();
    noteUse(clause);
    for (int i = 0; i < arena[clause]; i++) {
      state.conflict.add(arena[clause + HEADER + i]);
    }
    return false;
  }

  void noteUse(int clause) {
    arena[clause + 2] = 1;
  }

  /**
   * With no decision made: drops the satisfied clauses, and the worse half of the learnt ones
   * (Audemard and Simon, 2009).
   */
  void reduce() {
    parked.forEach(Ints::clear);
    long[] ranks = new long[end / HEADER];
    int count = 0;
    for (int clause = 0; clause < end; clause += HEADER + arena[clause]) {
      if (isDispensable(clause)) {
        ranks[count++] = rank(clause);
      }
    }
    Arrays.sort(ranks, 0, count);
    long worstKept = count == 0 ? Long.MAX_VALUE : ranks[count / 2];
    for (int literal = 0; literal < sizes.length; literal++) {
      int[] list = watches[literal];
      int kept = 0;
      for (int i = 0; i < sizes[literal]; i += 2) {
        if (list[i + 1] == PAIR) {
          list[kept++] = list[i];
          list[kept++] = PAIR;
        }
      }
      sizes[literal] = kept;
    }
    int oldEnd = end;
    end = 0;
    Ints open = new Ints();
    for (int clause = 0, next; clause < oldEnd; clause = next) {
      next = clause + HEADER + arena[clause];
      boolean needed = !isDispensable(clause) || rank(clause) <= worstKept;
      open.clear();
      for (int i = clause + HEADER; needed && i < next; i++) {
        needed = state.values[arena[i]] <= 0;
        if (state.values[arena[i]] == 0) {
          open.add(arena[i]);
        }
      }
      if (needed) {
        int moved = end;
        add(open, arena[clause + 1]);
        if (end > moved) {
          arena[moved + 2] = 0;
        }
      }
    }
  }

  private boolean isDispensable(int clause) {
    return arena[clause + 1] > (arena[clause + 2] == 0 ? LASTING_GLUE : GOOD_GLUE);
  }

  /** Used ones first, then by glue, then the newer. */
  private long rank(int clause) {
    return (long) (1 - arena[clause + 2]) << 62
        | (long) arena[clause + 1] << 31
        | (Integer.MAX_VALUE - clause);
  }
}
