package dev.extenso.cli;

import java.io.PrintWriter;
import java.time.Duration;

/**
 * Enforces {@code --timeout} where the engine cannot: on a read that blocks, or inside one huge
 * multiplication.
 */
final class Watchdog implements Runnable {
  /** How long the engine has to stop by itself, with its better message. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final Duration timeout;
  private final PrintWriter errors;

  private Watchdog(Duration timeout, PrintWriter errors) {
    this.timeout = timeout;
    this.errors = errors;
  }

  static void start(Duration timeout, PrintWriter errors) {
    Thread thread = new Thread(new Watchdog(timeout, errors), "extenso-timeout");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void run() {
    try {
      Thread.sleep(timeout.toMillis());
      // In short sleeps, so that a long garbage collection does not use up the grace.
      for (int i = 0; i < 20; i++) {
        Thread.sleep(GRACE.toMillis() / 20);
      }
    } catch (InterruptedException e) {
      return;
    }
    errors.println("error: the time limit was reached");
    Runtime.getRuntime().halt(Status.ERROR);
  }
}
