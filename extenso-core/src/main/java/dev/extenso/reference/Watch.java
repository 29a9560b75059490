package dev.extenso.reference;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Asks the caller, at fixed intervals of work, whether to give up. */
final class Watch {
  private static final int INTERVAL = 256;

  private final BooleanSupplier stop;
  private int ticks;

  Watch(BooleanSupplier stop) {
    this.stop = stop;
  }

  void tick() {
    if (++ticks % INTERVAL == 0 && stop.getAsBoolean()) {
      throw new Abandoned("stopped before the end", true);
    }
  }

  /** Runs work that follows the shape of expressions on the Java stack and keeps all it finds. */
  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (StackOverflowError error) {
      throw new Abandoned("an expression grew too deep for the reference semantics", false);
    } catch (OutOfMemoryError error) {
      throw new Abandoned("the reference semantics ran out of memory", false);
    }
  }
}
