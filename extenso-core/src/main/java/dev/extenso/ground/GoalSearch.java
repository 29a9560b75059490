package dev.extenso.ground;

import dev.extenso.ground.MinimalSets.Found;
import dev.extenso.ground.State.Link;
import org.jspecify.annotations.Nullable;

/**
 * The search for one goal's minimal sets.
 *
 * <p>It starts top-down, which follows a path without trying trees. Where one set has many
 * derivations, as under non-linear recursion, that repeats itself, so from the first overlapping
 * split a second search runs beside it on landmarks alone, whose branches never overlap. Each is
 * complete by itself: they share their answers, and the first to finish a size finishes it for
 * both.
 */
final class GoalSearch implements Comparable<GoalSearch> {
  /** The search that is behind gets one step in so many. */
  private static final int TRAILING_SHARE = 8;

  final int index;
  @Nullable Expander expander;

  private final SetTrie trueSets = new SetTrie();
  private final SetTrie undefinedSets = new SetTrie();
  private @Nullable Frontier topDown;
  private @Nullable Frontier byLandmarks;
  private int level;
  private int turn;

  GoalSearch(int index, int bound) {
    this.index = index;
    level = bound;
  }

  /** No answer still to come is smaller; {@link Frontier#EXHAUSTED} if there is none. */
  int level() {
    return level;
  }

  @Nullable Found step(Expander using) {
    if (topDown == null) {
      topDown = new Frontier(new State(null, 0, new Link(using.cone.goal, null)), level);
    }
    Frontier frontier = byLandmarks == null ? topDown : choose(topDown, byLandmarks);
    Truth value = using.step(frontier, trueSets, undefinedSets);
    level = Math.max(level, frontier.advance());
    if (byLandmarks == null && using.hasOverlapped()) {
      byLandmarks = new Frontier(new State(null, 0, null), level);
    }
    return value == Truth.FALSE
        ? null
        : new Found(index, using.cone.originals(using.answer()), value == Truth.UNDEFINED);
  }

  private Frontier choose(Frontier first, Frontier second) {
    turn = (turn + 1) % TRAILING_SHARE;
    if (first.level() == second.level()) {
      return turn % 2 == 0 ? second : first;
    }
    return (first.level() > second.level()) == (turn != 0) ? first : second;
  }

  @Override
  public int compareTo(GoalSearch other) {
    return level != other.level
        ? Integer.compare(level, other.level)
        : Integer.compare(index, other.index);
  }
}
