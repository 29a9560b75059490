package dev.extenso.api;

import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.Stopped;
import java.time.Duration;

/**
 * Bounds on loading a program or on answering one query. Reaching one throws a {@link
 * LimitException}. A program cannot catch the end of its time or steps. It sees a lack of memory as
 * a {@code resource_error} first, and may recover within the same limit.
 */
public final class Limits {
  private static final long UNBOUNDED = Long.MAX_VALUE;

  /** No bound on time or steps, and 2 GB of memory or 70% of the heap. */
  public static final Limits DEFAULT = new Limits(UNBOUNDED, UNBOUNDED, 2L << 30);

  private final long nanoseconds;
  private final long steps;
  private final long bytes;

  private Limits(long nanoseconds, long steps, long bytes) {
    this.nanoseconds = nanoseconds;
    this.steps = steps;
    this.bytes = bytes;
  }

  /** These limits with a bound on the time from the start of loading, or of a query, to its end. */
  public Limits withTime(Duration time) {
    boolean endless = time.toSeconds() >= UNBOUNDED / 1_000_000_000;
    return new Limits(endless ? UNBOUNDED : atLeastZero(time.toNanos()), steps, bytes);
  }

  /** These limits with a bound on steps, which are about one for each call of a predicate. */
  public Limits withSteps(long most) {
    return new Limits(nanoseconds, atLeastZero(most), bytes);
  }

  /**
   * These limits with a bound on the bytes that loading, or one run of a query, may keep. What the
   * host and other queries keep does not count.
   */
  public Limits withMemory(long most) {
    return new Limits(nanoseconds, steps, atLeastZero(most));
  }

  /**
   * Lets the host's own preparations stop as the engine would.
   *
   * @throws LimitException if these limits leave no time, or the thread is interrupted
   */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw Failures.outsideQuery(new Stopped(Stopped.Reason.CANCELLED, 0), "");
    } else if (nanoseconds == 0) {
      throw Failures.outsideQuery(new Stopped(Stopped.Reason.TIME, 0), "");
    }
  }

  LimitGuard start() {
    return new LimitGuard(nanoseconds, steps, bytes);
  }

  private static long atLeastZero(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("a limit cannot be negative");
    }
    return limit;
  }
}
