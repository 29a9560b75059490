package dev.extenso.term;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the work on this thread answers to, for code that has no machine at hand: readers, writers,
 * walks and arithmetic. Looking it up is not free, so only long work and rare cases do.
 */
public final class Oversight {
  private static final ThreadLocal<@Nullable Oversight> CURRENT = new ThreadLocal<>();

  /** A loop looks at the clock once in this many turns, which is more than the library needs. */
  private static final int STRIDE = 1 << 13;

  private final Runnable pulse;
  private final @Nullable Predicate<Term> outside;

  /**
   * Describes some work.
   *
   * @param pulse throws to stop it, and may be run by any thread that helps
   * @param outside whether a term that arithmetic could evaluate is text from outside the program
   */
  public Oversight(Runnable pulse, @Nullable Predicate<Term> outside) {
    this.pulse = pulse;
    this.outside = outside;
  }

  public static @Nullable Oversight current() {
    return CURRENT.get();
  }

  /** Puts this thread under an oversight, and returns the one to put back afterwards. */
  public static @Nullable Oversight swap(@Nullable Oversight next) {
    Oversight before = CURRENT.get();
    CURRENT.set(next);
    return before;
  }

  /** Does some work under this oversight. */
  public <T extends @Nullable Object> T over(Supplier<T> work) {
    Oversight before = swap(this);
    try {
      return work.get();
    } finally {
      swap(before);
    }
  }

  /** Throws if the work on this thread has run out of time, or has been cancelled. */
  public static void check() {
    Oversight current = CURRENT.get();
    if (current != null) {
      current.pulse.run();
    }
  }

  /** Checks now and then, given a count that changes by one with each turn of a loop. */
  public static void pace(long turn) {
    if ((turn & (STRIDE - 1)) == STRIDE - 1) {
      check();
    }
  }

  /** Checks before a pass over so many items, if they are many: a loop may make it often. */
  public static void checkIfLong(int length) {
    if (length >= STRIDE / 8) {
      check();
    }
  }

  public static boolean isOutsideText(Term term) {
    Oversight current = CURRENT.get();
    return current != null && current.outside != null && current.outside.test(term);
  }
}
