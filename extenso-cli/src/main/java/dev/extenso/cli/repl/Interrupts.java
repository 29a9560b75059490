package dev.extenso.cli.repl;

import org.jspecify.annotations.Nullable;

/** Carries Ctrl-C to the work in hand, and to nothing that comes after it. */
final class Interrupts {
  private @Nullable Thread worker;

  /** From now on, Ctrl-C interrupts the calling thread, which stops a load or a search. */
  synchronized void begin() {
    worker = Thread.currentThread();
  }

  synchronized void end() {
    worker = null;
    Thread.interrupted();
  }

  @SuppressWarnings("Interruption") // The thread is the REPL's own, and end() clears the flag.
  synchronized void raise() {
    if (worker != null) {
      worker.interrupt();
    }
  }
}
