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
  /** What decides when a revision ends. */
  public enum Life {
    /** What it depends on. */
    DERIVED,

    /** The state of one run, such as a dynamic predicate, or what the host says during it. */
    FLEETING,

    /** Something that the next run takes over, such as a live table. */
    LASTING
  }

  private final Life life;
  private final Set<Revision> sources = new HashSet<>(0);
  private @Nullable Revision latest;
  private boolean ended;

  /** The epoch at which it was last found to be current. */
  private long checked = -1;

  public Revision() {
    this(Life.DERIVED);
  }

  public Revision(Life life) {
    this.life = life;
  }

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

  /** Whether it is current and may serve another run. It then depends directly on what lasts. */
  public boolean outlastsRun() {
    Set<Revision> seen = new HashSet<>(Set.of(this));
    ArrayDeque<Revision> pending = new ArrayDeque<>(seen);
    for (Revision next = pending.poll(); next != null; next = pending.poll()) {
      if (next.ended || next.life == Life.FLEETING) {
        return false;
      }
      for (Revision source : next.sources) {
        if (seen.add(source)) {
          pending.add(source);
        }
      }
    }
    seen.removeIf(source -> source.life != Life.LASTING);
    sources.clear();
    sources.addAll(seen);
    latest = null;
    checked = -1;
    return true;
  }
}
