package dev.extenso.api;

import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.OutsideText;
import dev.extenso.machine.Stopped;
import dev.extenso.term.Oversight;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds the work that the API does on a caller's thread to the clock and to cancellation. */
final class Overseeing {
  private Overseeing() {}

  static Oversight of(LimitGuard limits, @Nullable OutsideText outside) {
    Thread owner = Thread.currentThread();
    return new Oversight(() -> limits.checkClock(owner), outside);
  }

  /**
   * Does work that belongs to no run, and so has the whole time limit to itself.
   *
   * @param when ends the message about a limit
   */
  static <T extends @Nullable Object> T alone(Limits limits, String when, Supplier<T> work) {
    try {
      return of(limits.start(), null).over(work);
    } catch (Stopped e) {
      throw Failures.outsideQuery(e, when);
    }
  }
}
