package dev.extenso.search;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The waiting tasks of a search. The newest goes first, which gives Prolog's order. When a turn
 * ends, every other time the oldest does, which makes the search fair.
 *
 * <p>Fairness alone is slow, since an endless branching recursion doubles the tasks in each round.
 * So a task has a rank, the number of turns that its branch has used up, and the remaining turns go
 * to low ranks: half to the lowest, a quarter to the next, and so on.
 */
final class Agenda {
  /** A task's place in two queues. Whichever comes up first takes the task. */
  private final class Ranked extends Task {
    private @Nullable Task task;
    private final int level;

    Ranked(Task task, int level) {
      super(task.owner);
      this.task = task;
      this.level = level;
    }

    @Override
    protected @Nullable Task take() {
      Task taken = task;
      if (taken != null) {
        rank = level;
        task = null;
      } else {
        stale--;
      }
      return taken;
    }

    @Override
    protected @Nullable Cont start(Scheduler scheduler, Machine m) {
      throw new IllegalStateException("a place is not a task");
    }
  }

  private final ArrayDeque<Task> tasks = new ArrayDeque<>(4);
  private final TreeMap<Integer, ArrayDeque<Ranked>> byRank = new TreeMap<>();

  /** That of the running task. */
  private int rank;

  private long turns;

  /** How many places in {@link #tasks} have lost their task. */
  private int stale;

  int size() {
    return tasks.size() - stale;
  }

  void clear() {
    tasks.clear();
    byRank.clear();
    stale = 0;
    rank = 0;
  }

  void add(Task task) {
    tasks.addLast(task);
  }

  /** Queues a part of the running task: the one that has used up the turn, or another. */
  void addSplit(Task task, boolean spent) {
    Ranked ranked = new Ranked(task, spent ? rank + 1 : rank);
    tasks.addLast(ranked);
    byRank.computeIfAbsent(ranked.level, level -> new ArrayDeque<>(2)).addLast(ranked);
  }

  /** The newest task, or null. */
  @Nullable Task next() {
    for (Task place = tasks.pollLast(); place != null; place = tasks.pollLast()) {
      Task task = place.take();
      if (task != null) {
        return task;
      }
    }
    return null;
  }

  /** Makes another task the newest. */
  void rotate() {
    if ((++turns & 1) == 0 && promote(Long.numberOfTrailingZeros(turns) - 1)) {
      return;
    }
    for (Task oldest = tasks.pollFirst(); oldest != null; oldest = tasks.pollFirst()) {
      if (oldest instanceof Ranked ranked && ranked.task == null) {
        stale--;
      } else if (!oldest.waitsForNewer()) {
        tasks.addLast(oldest);
        return;
      }
    }
  }

  /** Takes the oldest task of a rank, passing over so many lower ranks. */
  private boolean promote(int passed) {
    int left = passed;
    for (Iterator<ArrayDeque<Ranked>> ranks = byRank.values().iterator(); ranks.hasNext(); ) {
      ArrayDeque<Ranked> queue = ranks.next();
      while (!queue.isEmpty() && queue.element().task == null) {
        queue.remove();
      }
      if (queue.isEmpty()) {
        ranks.remove();
      } else if (left-- == 0) {
        Ranked ranked = queue.remove();
        tasks.addLast(new Ranked(Objects.requireNonNull(ranked.task), ranked.level));
        ranked.task = null;
        stale++;
        return true;
      }
    }
    return false;
  }

  /** The tasks' owners. */
  Set<Task.Subgoal> owners() {
    Set<Task.Subgoal> owners = new HashSet<>();
    for (Task task : tasks) {
      if (!task.waitsForNewer() && !(task instanceof Ranked ranked && ranked.task == null)) {
        owners.add(task.owner);
      }
    }
    return owners;
  }
}
