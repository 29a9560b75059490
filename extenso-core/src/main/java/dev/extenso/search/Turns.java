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
  private static final long TABLING_TURN = 2_000_000;
  private static final long PATIENT_TURN = 100_000_000;

  private final boolean impatient;
  private final long startDepth;
  private long started;
  private long extra;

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
    return interleaving ? impatient || spent > SHORT_TURN : others && spent > TABLING_TURN;
  }

  /** Starts a turn, made longer to pay for the switching that was done. */
  void next(Machine m, long switchCost) {
    started = m.steps();
    extra = switchCost * 8;
  }
}
