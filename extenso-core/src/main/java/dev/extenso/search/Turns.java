package dev.extenso.search;

import dev.extenso.machine.Machine;

/**
 * Decides when a task has run long enough. A finite search must keep Prolog's order however long it
 * takes, so branches are split only on signs of an infinite one, which grows ever deeper. All is
 * counted in steps, so two runs agree.
 */
final class Turns {
  private static final long DEEP = 2_000;
  private static final long VERY_DEEP = 100_000_000;
  private static final long VERY_LONG = 1_000_000_000;
  private static final long SHORT_TURN = 4_000;
  private static final long SHORTEST_TURN = 30;

  /** With more tasks than this, turns get shorter, so that a round takes no longer. */
  private static final int MANY_TASKS = 32;

  /** So many turns are not made longer: a deep branch must not outgrow those split from it. */
  private static final int FIRST_TURNS = 32;

  private static final long TABLING_TURN = 2_000_000;
  private static final long PATIENT_TURN = 100_000_000;

  private final boolean impatient;
  private final long startDepth;
  private long started;
  private long extra;
  private long length = SHORT_TURN;
  private int count;

  /** Whether branches are being split and given turns. */
  boolean interleaving;

  Turns(Machine m, boolean impatient) {
    this.impatient = impatient;
    this.interleaving = impatient;
    this.started = m.steps();
    this.startDepth = m.depth();
  }

  /**
   * Whether the running task should yield.
   *
   * @param others whether other tasks are waiting
   * @param patient whether tables should complete in order for as long as can be afforded
   */
  boolean isOver(Machine m, boolean others, boolean patient) {
    long spent = m.steps() - started - extra;
    long gained = m.depth() - startDepth;
    interleaving |= gained > VERY_DEEP || (gained > DEEP && spent > VERY_LONG);
    if (patient) {
      return spent > PATIENT_TURN;
    }
    return interleaving ? impatient || spent > length : others && spent > TABLING_TURN;
  }

  /** Starts a turn, made longer to pay for the switching that was done. */
  void next(Machine m, long switchCost, int tasks) {
    started = m.steps();
    if (!interleaving) {
      extra = switchCost * 8;
      return;
    }
    count = Math.min(count + 1, FIRST_TURNS);
    extra = count < FIRST_TURNS && tasks > 1 ? 0 : switchCost * 8 / tasks;
    length = Math.max(SHORTEST_TURN, SHORT_TURN * MANY_TASKS / Math.max(tasks, MANY_TASKS));
    m.setFuel((int) Math.min(m.fuel, length + 1));
  }
}
