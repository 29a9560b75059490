package dev.extenso.joins;

import dev.extenso.machine.Crew;
import dev.extenso.machine.LimitGuard;

/** Counts an evaluation's work, in units of about one row read, and holds it to the limits. */
final class Toil {
  /** Rows are so much cheaper than calls that this many count as one step. */
  private static final int STEP = 64;

  static final int CHECKED = 1 << 16;

  final LimitGuard limits;

  /** The query's thread. Only that may spend. */
  Thread owner = Thread.currentThread();

  long spent;

  /** How long one negation or aggregate may run before it is put off. */
  long patience;

  /**
   * It works alone for so long: while its code is being compiled, another thread only delays it.
   */
  long alone;

  private long checked;

  Toil(LimitGuard limits) {
    this.limits = limits;
  }

  Crew crew() {
    return spent < alone ? Crew.ALONE : limits.crew;
  }

  void spend(long work) {
    spent += work;
    if (spent - checked > CHECKED) {
      long steps = (spent - checked) / STEP;
      checked = spent;
      limits.check(steps);
    }
  }
}
