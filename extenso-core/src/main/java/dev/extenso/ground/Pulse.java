package dev.extenso.ground;

/** Counts work, as a reproducible clock, and calls the poll about every millisecond of it. */
final class Pulse {
  private static final int INTERVAL = 20_000;

  private final Runnable poll;
  private long work;
  private long polled;

  Pulse(Runnable poll) {
    this.poll = poll;
  }

  void spend(int amount) {
    work += amount;
    if (work - polled >= INTERVAL) {
      polled = work;
      poll.run();
    }
  }

  long work() {
    return work;
  }
}
