package dev.extenso.search;

import dev.extenso.machine.Machine;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Recursion;

/**
 * Decides when a branch has run long enough. A finite search must keep Prolog's order however long
 * it takes, so turns begin only on signs of an infinite branch. Such a branch grows ever deeper, so
 * each sign is a matter of depth; they are counted in steps, so two runs agree.
 */
final class Turns {
  private static final long DEEP = 2_000;
  private static final long VERY_DEEP = 200_000_000;
  private static final long VERY_LONG = 400_000_000;

  /** Samples of a recursion with nothing to end it weigh this much; unknown ones weigh 1. */
  private static final int ENDLESS = 1024;

  private static final int SUSPICION = 64 * ENDLESS;

  private static final long SHORT_TURN = 8_000;
  private static final long TABLING_TURN = 200_000;

  private final boolean impatient;
  private long started;
  private long startDepth;
  private long suspicion;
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
  boolean isOver(Machine m, Paused call, boolean others, boolean patient) {
    long spent = m.steps() - started - extra;
    if (patient) {
      interleaving |= spent > VERY_LONG;
      return spent > VERY_LONG;
    }
    if (interleaving) {
      return impatient || spent > SHORT_TURN;
    }
    long gained = m.depth() - startDepth;
    if (gained > DEEP) {
      suspicion += weight(call);
      interleaving = suspicion > SUSPICION || gained > VERY_DEEP || spent > VERY_LONG;
    }
    return interleaving || (others && spent > TABLING_TURN);
  }

  private static int weight(Paused call) {
    Procedure procedure = call.variant.procedure;
    Recursion recursion = procedure.recursion();
    if (procedure.isLeaf() || recursion.bounded() || recursion.descends(call.args)) {
      return 0;
    }
    // A tabled walk over data is deep but finite.
    return recursion.direct() && !recursion.walksData() ? ENDLESS : 1;
  }

  /** Starts a turn, made longer to pay for the switching that was done. */
  void next(Machine m, long switchCost) {
    started = m.steps();
    extra = switchCost * 8;
  }
}
