package dev.extenso.machine;

import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stack of choice points, and the count of steps that each of them remembers. */
public abstract class Choices extends Bindings {
  /** An attempt leaves room for this many variables that are made later but count as older. */
  public static final int SPARE_STAMPS = 3;

  private static final int FIRST_TIDY = 1 << 14;

  /** How many entries of tidying one pause pays for, when it does not wait for a long trail. */
  private static final int EARLY_TIDY_STEP = 32;

  /** The occurs check's marks keep their terms alive, so past this many they are given up. */
  private static final int MOST_MARKS = 1 << 20;

  /** A mark on a term with variables keeps more alive, so it counts as so many. */
  private static final int OPEN_MARK_WEIGHT = 8;

  public Choice top = Choice.bottom();

  /** Each procedure call takes one. When none is left, the call pauses. */
  public int fuel;

  long stepBase;
  long depthBase;

  /** Variables older than this are shared with a suspended branch, so they are always trailed. */
  private long frozen;

  private int tidyAt = FIRST_TIDY;

  /** Set once there are constraints: a few entries can then hold all of a consumed lazy list. */
  private boolean tidiesEarly;

  private @Nullable Chain<Cleanup> cleanups;
  private long newestCleanup = -1;

  private record Cleanup(long stamp, Runnable action) {}

  Choices() {}

  /** The number of procedure calls so far. */
  public final long steps() {
    return stepBase - fuel;
  }

  /** The number of procedure calls on the current branch. */
  public final long depth() {
    return depthBase - fuel;
  }

  public final void setDepth(long depth) {
    depthBase = depth + fuel;
  }

  /** Changes how many calls may be made before the next pause. */
  public final void setFuel(int amount) {
    stepBase += amount - fuel;
    depthBase += amount - fuel;
    fuel = amount;
  }

  /** Leaves a choice point: on backtracking, the bindings are undone and the alternative runs. */
  public final Choice push(Cont alternative) {
    long stamp = clock + 2;
    clock = stamp;
    return pushAt(alternative, trailTop, stamp);
  }

  /** Leaves a choice point for an earlier moment, since when every binding has been trailed. */
  public final Choice pushAt(Cont alternative, int position, long stamp) {
    Choice choice = new Choice(top, alternative, position, stamp, depthBase - fuel);
    top = choice;
    mark = stamp;
    return choice;
  }

  /** As {@link #pushAt}, for a choice point that is its own alternative. */
  public final void link(Choice choice, int position, long stamp, boolean open) {
    choice.previous = top;
    choice.trailTop = position;
    choice.stamp = stamp;
    choice.depth = depthBase - fuel;
    choice.open = open;
    top = choice;
    mark = stamp;
  }

  /** Removes the choice points above a barrier, which is an earlier {@link #top}. */
  public final void cut(Choice barrier) {
    top = barrier;
    mark = Math.max(barrier.stamp, frozen);
    if (newestCleanup > barrier.stamp) {
      cleanUp(barrier.stamp);
    }
  }

  /** Undoes everything since a choice point was made, and removes it. */
  public final void pop(Choice choice) {
    if (trailTop != choice.trailTop) {
      undo(choice.trailTop);
    }
    depthBase = choice.depth + fuel;
    cut(choice.previous);
  }

  /** Runs an action once, when the newest choice point goes by failure, cut or exception. */
  public final void onRemoval(Runnable action) {
    cleanups = new Chain<>(new Cleanup(top.stamp, action), cleanups);
    newestCleanup = top.stamp;
  }

  /** Every action runs, whatever the newer ones raise; then the first error is passed on. */
  final void cleanUp(long above) {
    // All leave the list first, or a cut at the end of one action would run the next inside it.
    List<Runnable> due = new ArrayList<>();
    for (; cleanups != null && cleanups.head.stamp() > above; cleanups = cleanups.tail) {
      due.add(cleanups.head.action());
    }
    newestCleanup = cleanups == null ? -1 : cleanups.head.stamp();
    RuntimeException first = null;
    for (Runnable action : due) {
      try {
        action.run();
      } catch (RuntimeException raised) {
        // A limit or a halt must not be lost behind an error that the program could catch.
        boolean stronger = first instanceof PrologError && !(raised instanceof PrologError);
        first = first == null || stronger ? raised : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }

  /**
   * As {@link #pop}, for an error on its way to a handler. Each cleanup action sees the bindings of
   * its own choice point, and what it raises gives way to that error.
   */
  final void unwindTo(Choice target) {
    for (Choice choice = top; newestCleanup >= target.stamp; choice = choice.previous) {
      if (choice.stamp <= newestCleanup) {
        try {
          pop(choice);
        } catch (PrologError later) {
          // The error under way comes first.
        }
      }
      if (choice == target) {
        break;
      }
    }
    pop(target);
  }

  /** Declares that every variable made so far may be shared with a suspended branch. */
  public final void freeze() {
    clock += 2;
    frozen = clock;
    mark = clock;
  }

  /** What {@link #thaw} needs to take back the freezes made from now on. */
  public final long frozen() {
    return frozen;
  }

  /** For a search that is being left: no variable outside it is shared with its branches. */
  public final void thaw(long earlier) {
    frozen = earlier;
  }

  /**
   * Starts trying a clause without a choice point: all bindings are trailed from now on.
   *
   * @return the stamp for {@link #pushAt}, should a choice point turn out to be needed
   */
  public final long attempt() {
    long stamp = clock + 2 * (SPARE_STAMPS + 1);
    clock = stamp;
    mark = stamp;
    return stamp;
  }

  /** Ends an attempt that failed. */
  public final void abandon(int position, long oldMark) {
    if (trailTop != position) {
      undo(position);
    }
    mark = oldMark;
  }

  /** Ends an attempt that succeeded and needs no choice point. */
  public final void commit(int position, long oldMark) {
    mark = oldMark;
    if (trailTop != position) {
      release(position, oldMark);
    }
  }

  private void release(int position, long oldMark) {
    @Nullable Object[] entries = trail;
    int kept = position;
    for (int i = position; i < trailTop; i++) {
      Object entry = entries[i];
      entries[i] = Atom.NIL;
      if (entry instanceof Var variable && variable.stamp >= oldMark) {
        variable.stamp &= ~1L;
      } else {
        entries[kept++] = entry;
      }
    }
    trailTop = kept;
  }

  /** Asks for the trail to be tidied as time passes, and not only as it grows. */
  public final void tidyEarly() {
    tidiesEarly = true;
  }

  /** Drops the trail entries that cuts have made needless, once there are enough to pay for it. */
  final void tidy() {
    @Nullable Object[] entries = trail;
    for (int i = trailTop; i < entries.length && entries[i] != null; i++) {
      entries[i] = null;
    }
    tidyAt -= tidiesEarly ? EARLY_TIDY_STEP : 0;
    if (trailTop < tidyAt) {
      return;
    }
    int start = trailTop;
    long marks = 0;
    while (start > 0 && !(trail[start - 1] instanceof Change change && change.pins())) {
      if (trail[--start] instanceof Struct marked) {
        marks += marked.isWatched() ? OPEN_MARK_WEIGHT : 1;
      }
    }
    List<Choice> above = new ArrayList<>();
    Choice below = top;
    for (; below.trailTop > start; below = below.previous) {
      above.add(below);
    }
    int kept = start;
    int from = start;
    for (int i = above.size() - 1; i >= -1; i--) {
      int end = i < 0 ? trailTop : above.get(i).trailTop;
      for (long limit = Math.max(below.stamp, frozen); from < end; from++) {
        if (keeps(trail[from], limit, marks < MOST_MARKS)) {
          trail[kept++] = trail[from];
        }
      }
      if (i >= 0) {
        below = above.get(i);
        below.trailTop = kept;
      }
    }
    Arrays.fill(trail, kept, trailTop, null);
    trailTop = kept;
    tidyAt = kept + Math.max(FIRST_TIDY, kept + above.size());
  }

  private static boolean keeps(Object entry, long limit, boolean keepMarks) {
    if (entry instanceof Var variable) {
      boolean old = (variable.stamp & Long.MAX_VALUE) < limit;
      variable.stamp &= old ? -1L : ~1L;
      return old;
    }
    if (entry instanceof Struct struct) {
      if (!keepMarks) {
        struct.unmark();
      }
      return keepMarks;
    }
    return !((Change) entry).needless(limit);
  }
}
