package dev.extenso.machine;

import dev.extenso.term.Census;
import org.jspecify.annotations.Nullable;

/**
 * The limits of one piece of work, which may span several machines. Only cancel and checkClock are
 * thread-safe.
 */
public final class LimitGuard implements Census.Shared {
  public static final long NONE = Long.MAX_VALUE;

  private final long started = System.nanoTime();
  private final long nanoseconds;
  private final long mostSteps;
  public final MemoryAccount memory;

  /** How many machines are running, each inside a built-in of the one before. */
  int running;

  private long steps;
  private volatile boolean cancelled;

  /** The threads that the work may use. */
  public Crew crew = Crew.ALONE;

  /**
   * Starts the clock.
   *
   * @param bytes how much the work may keep
   */
  public LimitGuard(long nanoseconds, long steps, long bytes) {
    this.nanoseconds = nanoseconds;
    this.mostSteps = steps;
    this.memory = new MemoryAccount(bytes, () -> checkClock(Thread.currentThread()));
  }

  public static LimitGuard none() {
    return new LimitGuard(NONE, NONE, NONE);
  }

  /** Whether a goal is being proved, so that whatever starts now is part of it. */
  public boolean isRunning() {
    return running > 0;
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
    check(made, null);
  }

  /** The same at a pause, where the call has all that the innermost machine's Java stack did. */
  void check(long made, @Nullable Paused call) {
    steps += made;
    checkClock(Thread.currentThread());
    if (steps > mostSteps) {
      throw new Stopped(Stopped.Reason.STEPS, 0);
    }
    memory.check(0, made, crew.size(), call, running == (call == null ? 0 : 1));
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
    memory.check(bytes, 0, crew.size(), null, false);
  }
}
