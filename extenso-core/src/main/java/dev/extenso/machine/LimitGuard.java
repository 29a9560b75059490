package dev.extenso.machine;

import dev.extenso.term.PrologError;

/**
 * The limits of one piece of work, which may span several machines. Only cancel and checkClock are
 * thread-safe.
 */
public final class LimitGuard {
  public static final long NONE = Long.MAX_VALUE;

  private final long started = System.nanoTime();
  private final long nanoseconds;
  private final long mostSteps;
  private final long mostBytes;
  private long ceiling = -1;
  private long collectAt;
  private long steps;
  private volatile boolean cancelled;

  /** The threads that the work may use. */
  public Crew crew = Crew.ALONE;

  /**
   * Starts the clock.
   *
   * @param bytes how far the heap may grow; the JVM cannot tell one query's objects from another's
   */
  public LimitGuard(long nanoseconds, long steps, long bytes) {
    this.nanoseconds = nanoseconds;
    this.mostSteps = steps;
    this.mostBytes = bytes;
  }

  public static LimitGuard none() {
    return new LimitGuard(NONE, NONE, NONE);
  }

  public void cancel() {
    cancelled = true;
  }

  /**
   * Throws {@link Stopped}, or a resource error for memory, if a limit has been reached.
   *
   * @param made the steps made since the last check
   */
  public void check(long made) {
    steps += made;
    checkClock(Thread.currentThread());
    if (steps > mostSteps) {
      throw new Stopped(Stopped.Reason.STEPS, 0);
    }
    reserve(0);
  }

  /**
   * Checks only the time and cancellation, for the thread that does the work or one that helps it.
   */
  public void checkClock(Thread owner) {
    if (cancelled || owner.isInterrupted()) {
      throw new Stopped(Stopped.Reason.CANCELLED, 0);
    } else if (nanoseconds != NONE && System.nanoTime() - started > nanoseconds) {
      throw new Stopped(Stopped.Reason.TIME, 0);
    }
  }

  /** Raises a resource error unless this many more bytes fit. Call it before a large allocation. */
  public void reserve(long bytes) {
    if (ceiling < 0) {
      long heap = Runtime.getRuntime().maxMemory() / 10 * 8;
      ceiling = mostBytes >= heap ? heap : Math.min(heap, used() + mostBytes);
      collectAt = ceiling;
    }
    if (bytes > ceiling) {
      throw PrologError.resource("memory");
    }
    if (used() + bytes > collectAt) {
      System.gc();
      long live = used();
      // Close to the ceiling, some slack keeps collections from following each other at once.
      collectAt = Math.max(ceiling, Math.min(live, ceiling) + ceiling / 8);
      if (live + bytes > ceiling - ceiling / 8) {
        throw PrologError.resource("memory");
      }
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
