package dev.extenso.circuit;

import java.util.function.LongConsumer;

/** What the solvers that work on one question have done together, and the way to stop them. */
public final class Effort {
  private final LongConsumer poll;

  /**
   * The work in one turn of a solver: a few milliseconds' worth. Tests make it small, and no set
   * depends on it.
   */
  public long slice = 200_000;

  public long conflicts;
  public long work;

  /** The poll is told of the work since it was last called, and may throw. */
  public Effort(LongConsumer poll) {
    this.poll = poll;
  }

  public void spend(long more) {
    work += more;
    poll.accept(more);
  }
}
