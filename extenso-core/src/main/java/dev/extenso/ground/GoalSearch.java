package dev.extenso.ground;

import dev.extenso.ground.MinimalSets.Found;
import dev.extenso.ground.State.Link;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The search for one goal's minimal sets. No one method suits every program, so up to three take
 * turns by counted work. Each is complete by itself: they share their answers, and the first to
 * finish a size finishes it for all.
 *
 * <ul>
 *   <li>Top-down search follows a path without trying trees, but repeats itself where one set has
 *       many derivations.
 *   <li>Search by landmarks alone never repeats itself. It joins at the first overlapping split.
 *   <li>{@link Labels} joins, in a monotone cone, once the search has proved not to be short.
 * </ul>
 */
final class GoalSearch implements Comparable<GoalSearch> {
  /** Work counts this many times over for a method that is behind. */
  private static final int TRAILING_COST = 12;

  private static final int STEPS_BEFORE_LABELS = 24;

  final int index;
  private final Pulse pulse;
  private final SetTrie trueSets = new SetTrie();
  private final SetTrie undefinedSets = new SetTrie();
  private final List<Method> methods = new ArrayList<>(1);
  private boolean landmarksJoined;
  private long steps;
  private int level;

  GoalSearch(int index, int bound, Pulse pulse) {
    this.index = index;
    this.pulse = pulse;
    level = bound;
  }

  /** No answer still to come is smaller; {@link Frontier#EXHAUSTED} if there is none. */
  int level() {
    return level;
  }

  @Nullable Found step(Expander expander) {
    if (steps == 0) {
      methods.add(new BestFirst(new Link(expander.cone.goal, null)));
    }
    Method method = methods.get(0);
    for (int i = 1; i < methods.size(); i++) {
      method = methods.get(i).clock < method.clock ? methods.get(i) : method;
    }
    long now = method.clock;
    long before = pulse.work();
    Found found = method.step(expander);
    level = Math.max(level, method.level);
    method.clock += (pulse.work() - before) * (method.level < level ? TRAILING_COST : 1);
    if (!landmarksJoined && expander.hasOverlapped()) {
      landmarksJoined = true;
      join(new BestFirst(null), now);
    }
    if (++steps == STEPS_BEFORE_LABELS && expander.cone.monotone) {
      join(new BottomUp(new Labels(expander.cone, pulse)), now);
    }
    return found;
  }

  private void join(Method method, long now) {
    method.clock = now;
    methods.add(method);
  }

  /** Frees the memory that the search can do without. */
  void shrink() {
    for (int i = methods.size() - 1; i > 0; i--) {
      if (methods.get(i) instanceof BottomUp) {
        methods.remove(i);
        steps = 1;
      }
    }
  }

  @Override
  public int compareTo(GoalSearch other) {
    return level != other.level
        ? Integer.compare(level, other.level)
        : Integer.compare(index, other.index);
  }

  private abstract static class Method {
    long clock;

    /** The method has found every smaller answer. */
    int level;

    abstract @Nullable Found step(Expander expander);
  }

  private final class BestFirst extends Method {
    private final Frontier frontier;

    BestFirst(@Nullable Link agenda) {
      frontier = new Frontier(new State(null, 0, agenda), level());
    }

    @Override
    @Nullable Found step(Expander expander) {
      Truth value = expander.step(frontier, trueSets, undefinedSets);
      this.level = frontier.advance();
      return value == Truth.FALSE
          ? null
          : new Found(index, expander.cone.originals(expander.answer()), value == Truth.UNDEFINED);
    }
  }

  private final class BottomUp extends Method {
    private final Labels labels;

    BottomUp(Labels labels) {
      this.labels = labels;
    }

    @Override
    @Nullable Found step(Expander expander) {
      int[] set = labels.step();
      if (labels.isFull()) {
        methods.remove(this);
      } else {
        this.level = labels.level();
      }
      return set != null && trueSets.addIfMinimal(set)
          ? new Found(index, expander.cone.originals(set), false)
          : null;
    }
  }
}
