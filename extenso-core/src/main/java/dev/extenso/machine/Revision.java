package dev.extenso.machine;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One state of something that tables are computed from: a dynamic predicate between two changes, or
 * the tables of a procedure, which last as long as all that they have read.
 */
public final class Revision {
  private final Set<Revision> sources = new HashSet<>(0);
  private @Nullable Revision latest;
  private boolean ended;

  /** The epoch at which it was last found to be current. */
  private long checked = -1;

  public void dependOn(Revision source) {
    if (source != latest && source != this) {
      latest = source;
      sources.add(source);
      checked = source.ended ? -1 : checked;
    }
  }

  public void end() {
    ended = true;
  }

  /**
   * Whether neither this nor anything that it depends on has ended.
   *
   * @param epoch a count that changes whenever a revision ends
   */
  public boolean isCurrent(long epoch) {
    if (!ended && checked != epoch) {
      Set<Revision> seen = new HashSet<>();
      ArrayDeque<Revision> pending = new ArrayDeque<>(sources);
      for (Revision next = pending.poll(); next != null && !ended; next = pending.poll()) {
        ended = next.ended;
        if (next.checked != epoch && seen.add(next)) {
          pending.addAll(next.sources);
        }
      }
      checked = epoch;
    }
    return !ended;
  }
}
