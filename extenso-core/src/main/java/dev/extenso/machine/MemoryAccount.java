package dev.extenso.machine;

import dev.extenso.term.Census;
import dev.extenso.term.PrologError;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Holds one piece of work to its memory limit. Only a {@link Census} of what the work keeps can
 * fail it. That is costly, so it waits until two cheap upper bounds have both passed the limit: the
 * whole heap, and the last census plus what the work has allocated since.
 */
public final class MemoryAccount {
  /** What a step and a check are taken to allocate, where the JVM cannot say. */
  private static final int STEP_BYTES = 128;

  private static final int CHECK_BYTES = 16 << 10;

  /**
   * Whether some work has had to load the count of allocations, which is then the cheaper bound.
   */
  private static final AtomicBoolean COUNTER_LOADED = new AtomicBoolean();

  private final long limit;
  private final Runnable pulse;
  private final Census census = new Census();
  private final List<Object> held = new ArrayList<>(2);
  private boolean counting = COUNTER_LOADED.get();
  private @Nullable Thread thread;
  private long counter;
  private long allocated;

  /** The allocation at which a census is due that sees everything, and one that may not. */
  private long wholeDue;

  private long partialDue;

  /** What earlier work had left within reach, or until the first census a bound on that. */
  private long inherited;

  private boolean measured;

  MemoryAccount(long bytes, Runnable pulse) {
    this.limit = Math.min(bytes, Runtime.getRuntime().maxMemory() / 10 * 7);
    this.pulse = pulse;
    this.wholeDue = limit;
    this.partialDue = limit;
  }

  /** Counts what an object keeps, until it is {@linkplain #release released}. */
  public void hold(Object root) {
    held.add(root);
  }

  public void release(Object root) {
    for (int i = held.size() - 1; i >= 0; i--) {
      if (held.get(i) == root) {
        held.remove(i);
        return;
      }
    }
  }

  /**
   * Says that the work starts with what others have left. An early census tells how much that is.
   */
  public void inherit() {
    inherited = heap();
    wholeDue = limit / 8;
    partialDue = wholeDue;
  }

  /** Whether a check could not see everything, and the next one that can should not wait. */
  boolean isUnsure() {
    return allocated > wholeDue;
  }

  /**
   * Raises a resource error unless the work and so many more bytes fit.
   *
   * @param steps those made since the last check
   * @param threads how many may have been allocating
   * @param running what only the Java stack refers to
   * @param whole whether that is all that it does
   */
  void check(long expected, long steps, int threads, @Nullable Object running, boolean whole) {
    if (expected > limit) {
      throw PrologError.resource("memory");
    }
    if (!counting) {
      long heap = heap();
      if (heap + expected <= limit) {
        allocated = heap;
        wholeDue = limit;
        partialDue = limit;
        return;
      }
      counting = true;
      COUNTER_LOADED.set(true);
    }
    allocated += threads * allocatedLately(steps);
    if (allocated + expected <= (whole ? wholeDue : partialDue)) {
      return;
    }
    long heap = heap();
    long kept = heap + expected <= limit ? heap : count(running);
    boolean fits = kept + expected <= limit;
    // Near the limit, some slack keeps one census from following another at once.
    partialDue = allocated + Math.max(limit - kept, limit / 4);
    wholeDue = whole || kept == heap ? partialDue : wholeDue;
    if (kept > 2 * limit) {
      throw new Stopped(Stopped.Reason.MEMORY, 0);
    } else if (!fits) {
      throw PrologError.resource("memory");
    }
  }

  private long allocatedLately(long steps) {
    long now = Allocation.ofThisThread();
    long lately =
        now >= 0 && thread == Thread.currentThread()
            ? now - counter
            : CHECK_BYTES + steps * STEP_BYTES;
    thread = Thread.currentThread();
    counter = now;
    return lately;
  }

  private long count(@Nullable Object running) {
    List<Object> roots = new ArrayList<>(held);
    if (running != null) {
      roots.add(running);
    }
    long bytes = census.count(roots, inherited + 2 * limit, pulse);
    inherited = measured ? inherited : Math.min(inherited, bytes);
    measured = true;
    counter = Allocation.ofThisThread();
    return bytes - inherited;
  }

  private static long heap() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
