package dev.extenso.ground;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Streams, for each goal, the subset-minimal sets of assumptions that make it true in the
 * well-founded model when all other assumptions are false. Goals need not be monotone.
 *
 * <p>A set that leaves a goal undefined is given too, marked as such, if every proper subset leaves
 * the goal false. It does not hide its true supersets.
 *
 * <p>Sets come smallest first over all goals, and within one size in the order of the goals. The
 * search is best first, so a candidate is minimal exactly if it includes no earlier answer.
 */
public final class MinimalSets {
  /** The total weight of the cones kept in memory, beyond the one in use. */
  private static final long CACHE_WEIGHT = 2_000_000;

  private static final int CONE_OVERHEAD = 100;

  /**
   * One answer.
   *
   * @param goal an index into the goals
   * @param assumptions ids, ascending; the array belongs to the caller
   * @param undefined whether the goal is only undefined under them
   */
  @SuppressWarnings("ArrayRecordComponent") // Answers are read, never compared.
  public record Found(int goal, int[] assumptions, boolean undefined) {}

  private final int[] goalNodes;
  private final Cones cones;
  private final Pulse pulse;
  private final PriorityQueue<GoalSearch> searches = new PriorityQueue<>();
  private final Map<GoalSearch, Expander> cached = new LinkedHashMap<>();
  private long cachedWeight;

  /**
   * Prepares the search. Later changes to the program are not seen.
   *
   * @param goals nodes or assumptions
   * @param poll called about every millisecond; if it throws, this search must not be used again
   */
  public MinimalSets(GroundProgram program, int[] goals, Runnable poll) {
    pulse = new Pulse(poll);
    Simplifier simplifier = new Simplifier(program);
    goalNodes = new int[goals.length];
    for (int i = 0; i < goals.length; i++) {
      goalNodes[i] = simplifier.addGoal(goals[i]);
    }
    Rules rules = new Rules(simplifier.result());
    pulse.spend(rules.weight());
    cones = new Cones(rules);
    pulse.spend(rules.weight());
    int[] distances = Distances.of(rules);
    for (int i = 0; i < goals.length; i++) {
      if (distances[goalNodes[i]] != Distances.NEVER) {
        searches.add(new GoalSearch(i, distances[goalNodes[i]], pulse));
      }
    }
  }

  /** The next answer, or null when there are no more. */
  public @Nullable Found next() {
    return next(Long.MAX_VALUE);
  }

  /** The same, but it also gives null once its {@link #work} has passed a mark. */
  public @Nullable Found next(long until) {
    while (!searches.isEmpty() && pulse.work() <= until) {
      GoalSearch search = searches.remove();
      Expander expander = expanderOf(search);
      int level = search.level();
      Found found = null;
      while (found == null && search.level() == level && pulse.work() <= until) {
        found = search.step(expander);
      }
      if (search.level() == Frontier.EXHAUSTED) {
        release(search);
      } else {
        searches.add(search);
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  public long work() {
    return pulse.work();
  }

  public boolean isExhausted() {
    return searches.isEmpty();
  }

  /** No answer still to come is smaller. */
  public int level() {
    return searches.element().level();
  }

  /** Many goals may each depend on most of the program, so only the latest cones are kept. */
  private Expander expanderOf(GoalSearch search) {
    Expander expander = cached.get(search);
    if (expander == null) {
      while (cachedWeight > CACHE_WEIGHT) {
        release(cached.keySet().iterator().next());
      }
      expander = new Expander(cones.of(goalNodes[search.index]), pulse);
      cachedWeight += expander.cone.rules.weight() + CONE_OVERHEAD;
      cached.put(search, expander);
    }
    return expander;
  }

  private void release(GoalSearch search) {
    Expander expander = cached.remove(search);
    if (expander != null) {
      cachedWeight -= expander.cone.rules.weight() + CONE_OVERHEAD;
      search.shrink();
    }
  }
}
