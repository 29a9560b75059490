package dev.extenso.search;

import dev.extenso.machine.Choice;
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

  /** An endless branch that leaves choice points would fill the memory before it is very deep. */
  private static final long VERY_MANY_CHOICES = 3_000_000;

  private static final long SHORT_TURN = 4_000;
  private static final long SHORTEST_TURN = 30;

  /** With more tasks than this, turns get shorter, so that a round takes no longer. */
  private static final int MANY_TASKS = 32;

  /** So many turns are not made longer: a deep branch must not outgrow those split from it. */
  private static final int FIRST_TURNS = 32;

  private static final long TABLING_TURN = 2_000_000;

  /** After each such turn, up to so many waiting tasks get a short one. */
  private static final int BURST = 64;

  private static final long PATIENT_TURN = 100_000_000;
  private static final long PATIENT_ANSWERS = 1_000_000;

  private final boolean impatient;
  private final long startDepth;
  private long started;
  private long extra;
  private long length = SHORT_TURN;
  private int count;
  private int tablingTurns;
  private long answersBefore;

  /** The depth at which the choice points are next counted. */
  private long nextCount = VERY_MANY_CHOICES;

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
   * @param recurs whether the branch may be inside a long recursion
   * @param others whether other tasks are waiting
   * @param patient whether tables should complete in order for as long as can be afforded
   * @param answers how many the tables have had so far
   */
  boolean isOver(Machine m, boolean recurs, boolean others, boolean patient, long answers) {
    long spent = m.steps() - started - extra;
    long gained = m.depth() - startDepth;
    interleaving |= (gained > VERY_DEEP && recurs) || (gained > DEEP && spent > VERY_LONG);
    if (!interleaving && gained > nextCount) {
      nextCount = gained + gained / 2;
      interleaving = hasVeryManyChoices(m);
    }
    if (patient) {
      return spent > PATIENT_TURN || answers - answersBefore > (impatient ? 4 : PATIENT_ANSWERS);
    }
    return interleaving
        ? impatient || spent > length
        : others && spent > (tablingTurns % BURST == 0 ? TABLING_TURN : SHORT_TURN);
  }

  private static boolean hasVeryManyChoices(Machine m) {
    long count = 0;
    for (Choice choice = m.top;
        choice != choice.previous && count <= VERY_MANY_CHOICES;
        choice = choice.previous) {
      count++;
    }
    return count > VERY_MANY_CHOICES;
  }

  /** Does not count steps that were made outside the search. */
  void excuse(long steps) {
    started += steps;
  }

  /** Starts a turn, made longer to pay for the switching that was done. */
  void next(Machine m, long switchCost, int tasks, long answers) {
    started = m.steps();
    answersBefore = answers;
    if (!interleaving) {
      extra = switchCost * 8;
      tablingTurns++;
      return;
    }
    count = Math.min(count + 1, FIRST_TURNS);
    extra = count < FIRST_TURNS && tasks > 1 ? 0 : switchCost * 8 / Math.max(tasks, 1);
    length = Math.max(SHORTEST_TURN, SHORT_TURN * MANY_TASKS / Math.max(tasks, MANY_TASKS));
    m.setFuel((int) Math.min(m.fuel, length + 1));
  }
}
