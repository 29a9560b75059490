package dev.extenso.ground;

/** Calls the poll after about a millisecond's worth of counted work. */
final class Pulse {
  private static final int INTERVAL = 20_000;

  private final Runnable poll;
  private long work;

  Pulse(Runnable poll) {
    this.poll = poll;
  }

  void spend(int amount) {
    work += amount;
    if (work >= INTERVAL) {
      work = 0;
      poll.run();
    }
  }
}
