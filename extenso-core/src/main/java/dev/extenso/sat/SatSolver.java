package dev.extenso.sat;

import dev.extenso.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The search: propagate, decide, and learn from each conflict. It can be stopped and resumed, and
 * takes new variables and constraints between searches, keeping as many decisions as it can.
 */
public final class SatSolver {
  /** How a search stopped. */
  public enum Verdict {
    SATISFIED,
    REFUTED,
    PAUSED
  }

  public static final int TRUE = 0;
  public static final int FALSE = 1;

  /** In place of the number of a weight constraint. */
  public static final int NOT_KEPT = -1;

  /** Restarts come after multiples of this many conflicts, in the sequence of Luby and others. */
  private static final int RESTART_UNIT = 100;

  private static final int FIRST_REDUCTION = 2000;
  private static final int REDUCTION_GROWTH = 300;

  private final Assignment state = new Assignment();
  private final WatchedClauses clauses = new WatchedClauses(state);
  private final WeightConstraints weights = new WeightConstraints(state);
  private final UnfoundedSets loops = new UnfoundedSets(state);
  private final Branching branching = new Branching(state);
  private final Learning learning = new Learning(state, clauses, weights, branching);
  private final Ints clause = new Ints();
  private int[] assumptions = {};
  private int[] core = {};
  private int propagated;
  private boolean hasLoops;
  private boolean contradictory;
  private long conflicts;
  private long restartAt = RESTART_UNIT;
  private int restarts;
  private long reduceAt = FIRST_REDUCTION;
  private int reductions;

  public SatSolver() {
    state.assign(newLiteral(), Assignment.DECIDED);
  }

  /** The positive literal of a new variable. */
  public int newLiteral() {
    if (state.variables == state.levels.length) {
      int capacity = Math.max(64, 2 * state.variables);
      state.grow(capacity);
      clauses.grow(capacity);
      weights.grow(capacity);
      loops.grow(capacity);
      branching.grow(capacity);
      learning.grow(capacity);
    }
    int literal = 2 * state.variables++;
    branching.add(literal >> 1);
    return literal;
  }

  public void addClause(int... literals) {
    clause.clear();
    for (int literal : literals) {
      clause.add(literal);
    }
    integrate(clause, false);
  }

  /**
   * Adds that, if a condition holds, the positive weights of the true literals reach a bound.
   * Returns a number for {@link #drop}.
   */
  public int addAtLeast(int condition, int[] literals, long[] factors, long bound) {
    backtrack(0);
    contradictory = contradictory || !propagateUnits();
    Map<Integer, Long> open = new LinkedHashMap<>();
    long needed = bound;
    for (int i = 0; i < literals.length; i++) {
      int value = state.values[literals[i]];
      needed -= value > 0 ? factors[i] : 0;
      if (value == 0) {
        open.merge(literals[i], factors[i], Long::sum);
      }
    }
    if (contradictory || needed <= 0 || state.values[condition] < 0) {
      return NOT_KEPT;
    }
    if (state.values[condition] == 0) {
      open.put(condition ^ 1, needed);
    }
    List<Map.Entry<Integer, Long>> terms = new ArrayList<>(open.entrySet());
    terms.sort((a, b) -> Long.compare(b.getValue(), a.getValue()));
    int[] sorted = new int[terms.size()];
    long[] capped = new long[sorted.length];
    long total = 0;
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = terms.get(i).getKey();
      capped[i] = Math.min(terms.get(i).getValue(), needed);
      total += capped[i];
    }
    if (total < needed) {
      contradictory = true;
    } else if (capped[capped.length - 1] == needed) {
      addClause(sorted);
    } else {
      return weights.add(sorted, capped, total - needed);
    }
    return NOT_KEPT;
  }

  /** Forgets a weight constraint that a later one implies. */
  public void drop(int constraint) {
    if (constraint != NOT_KEPT) {
      backtrack(0);
      weights.drop(constraint);
    }
  }

  /**
   * Adds one way for an atom of a positive loop to be founded: its body is true, and the atoms that
   * it needs are founded. The clauses must make the body false if one of those is.
   */
  public void addSupport(int head, int body, int[] needs) {
    backtrack(0);
    hasLoops = true;
    loops.addSupport(head, body, needs);
  }

  /** Names a literal to try first. */
  public void prefer(int literal) {
    if (literal > FALSE) {
      branching.prefer(literal);
    }
  }

  /**
   * Sets whether the preferred literals come before all other decisions. Then no other model holds
   * more of them, by inclusion.
   */
  public void insist(boolean insists) {
    if (insists && !branching.prefers) {
      backtrack(0);
    }
    branching.prefers = insists;
  }

  /** Sets the literals that the next searches take for true. The array must not be changed. */
  public void assume(int[] literals) {
    int same = Arrays.mismatch(assumptions, literals);
    if (same >= 0) {
      backtrack(same);
    }
    assumptions = literals;
  }

  /**
   * After a model: adds to the assumptions enough of the given literals, which hold in it, to imply
   * them all.
   */
  public int[] pin(int[] literals) {
    backtrack(assumptions.length);
    int[] more = Arrays.copyOf(assumptions, assumptions.length + literals.length);
    for (int literal : literals) {
      if (state.values[literal] == 0) {
        more[state.level()] = literal;
        decide(literal);
        propagateUnits();
      }
    }
    assumptions = Arrays.copyOf(more, state.level());
    return assumptions;
  }

  /** Searches until its {@link #work} has passed a mark. */
  public Verdict solve(long until) {
    while (!contradictory) {
      if (!propagate()) {
        learn();
      } else if (state.work > until) {
        return Verdict.PAUSED;
      } else if (conflicts >= restartAt) {
        restart();
      } else if (state.level() < assumptions.length) {
        int literal = assumptions[state.level()];
        if (state.values[literal] < 0) {
          core = learning.core(literal);
          return Verdict.REFUTED;
        }
        decide(literal);
      } else {
        int literal = branching.next();
        if (literal == 0) {
          restartAt = conflicts + RESTART_UNIT;
          return Verdict.SATISFIED;
        }
        decide(literal);
      }
    }
    core = new int[0];
    return Verdict.REFUTED;
  }

  /** After a model has been found, and until anything is added. */
  public boolean holds(int literal) {
    return state.values[literal] > 0;
  }

  /** Whether a literal is known to hold in every model. */
  public boolean isCertain(int literal) {
    return state.fixed(literal) > 0;
  }

  /** After a refutation: assumptions that cannot all hold. */
  public int[] core() {
    return core;
  }

  public long work() {
    return state.work;
  }

  public long conflicts() {
    return conflicts;
  }

  private void decide(int literal) {
    state.work++;
    state.starts.add(state.assigned);
    if (state.values[literal] == 0) {
      state.assign(literal, Assignment.DECIDED);
    }
  }

  private boolean propagateUnits() {
    while (propagated < state.assigned) {
      int falsified = state.trail[propagated++] ^ 1;
      if (!weights.propagate(falsified) || !clauses.propagate(falsified)) {
        return false;
      }
    }
    return true;
  }

  private boolean propagate() {
    while (propagateUnits()) {
      Ints loop = hasLoops ? loops.check() : null;
      if (loop == null) {
        return true;
      } else if (!integrate(loop, true) || contradictory) {
        return false;
      }
    }
    return false;
  }

  private void learn() {
    conflicts++;
    if (contradictory || state.level() == 0) {
      contradictory = true;
      return;
    }
    learning.analyse();
    Ints learnt = learning.learnt;
    int glue = learning.glue(learnt);
    backtrack(learnt.size() == 1 ? 0 : state.levels[learnt.get(1) >> 1]);
    state.assign(
        learnt.get(0), learnt.size() == 1 ? Assignment.DECIDED : clauses.add(learnt, glue));
  }

  private void restart() {
    restartAt = conflicts + RESTART_UNIT * luby(++restarts);
    if (conflicts < reduceAt) {
      backtrack(assumptions.length);
      return;
    }
    reduceAt = conflicts + FIRST_REDUCTION + (long) REDUCTION_GROWTH * ++reductions;
    backtrack(0);
    contradictory = !propagateUnits();
    if (!contradictory) {
      clauses.reduce();
    }
  }

  /** 1, 1, 2, 1, 1, 2, 4, … */
  private static long luby(int position) {
    int rest = position;
    while (Integer.bitCount(rest + 1) != 1) {
      rest -= Integer.highestOneBit(rest) - 1;
    }
    return (rest + 1L) / 2;
  }

  /**
   * Adds a clause, going back to the level at which it would have acted. False if it is derived and
   * is now the conflict.
   */
  private boolean integrate(Ints literals, boolean derived) {
    if (!simplify(literals)) {
      return true;
    }
    if (literals.size() < 2) {
      backtrack(0);
      if (literals.isEmpty()) {
        contradictory = true;
      } else {
        state.assign(literals.get(0), Assignment.DECIDED);
      }
      return true;
    }
    moveBestTo(literals, 0);
    moveBestTo(literals, 1);
    int first = literals.get(0);
    int second = literals.get(1);
    int level = state.levels[second >> 1];
    int reason = clauses.add(literals, derived ? learning.glue(literals) : 0);
    if (state.values[second] >= 0
        || (state.values[first] > 0 && state.levels[first >> 1] <= level)) {
      return true;
    }
    backtrack(level);
    if (state.values[first] == 0) {
      state.assign(first, reason);
    } else if (derived) {
      state.conflict.clear();
      for (int i = 0; i < literals.size(); i++) {
        state.conflict.add(literals.get(i));
      }
      return false;
    } else {
      backtrack(level - 1);
    }
    return true;
  }

  /** Drops repeats and the literals that are certainly false. False if the clause always holds. */
  private boolean simplify(Ints literals) {
    int[] sorted = literals.sorted();
    literals.clear();
    int previous = -1;
    state.work += sorted.length;
    for (int literal : sorted) {
      if (state.fixed(literal) > 0 || literal == (previous ^ 1)) {
        return false;
      } else if (state.fixed(literal) == 0 && literal != previous) {
        literals.add(literal);
      }
      previous = literal;
    }
    return true;
  }

  /** The best literal to watch is one that is not false, or else the latest. */
  private void moveBestTo(Ints literals, int place) {
    int best = place;
    for (int i = place + 1; i < literals.size(); i++) {
      best = lateness(literals.get(i)) > lateness(literals.get(best)) ? i : best;
    }
    int moved = literals.get(best);
    literals.set(best, literals.get(place));
    literals.set(place, moved);
  }

  private int lateness(int literal) {
    return state.values[literal] < 0 ? state.positions[literal >> 1] : Integer.MAX_VALUE;
  }

  private void backtrack(int level) {
    if (level >= state.level()) {
      return;
    }
    int start = state.starts.get(level);
    for (int at = state.assigned - 1; at >= start; at--) {
      int literal = state.trail[at];
      state.values[literal] = 0;
      state.values[literal ^ 1] = 0;
      if (at < propagated) {
        weights.undo(literal ^ 1);
      }
      if (hasLoops) {
        loops.unassigned(literal >> 1);
      }
      branching.release(literal);
    }
    state.assigned = start;
    propagated = Math.min(propagated, start);
    state.starts.truncate(level);
    loops.backtracked();
    clauses.backtrack(level);
  }
}
