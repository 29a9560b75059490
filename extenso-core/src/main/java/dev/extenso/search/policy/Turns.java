package dev.extenso.search.policy;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Machine;

/**
 * Decides when a task has run long enough. A finite search should keep Prolog's order however long
 * it takes, so branches are split only on signs of an infinite one, which grows ever deeper.
 */
public final class Turns {
  /** A shorter turn would be all switching. */
  private static final long SHORTEST_TURN = 30;

  /** With more tasks than this, turns get shorter, so that a round takes no longer. */
  private static final int MANY_TASKS = 32;

  /** A turn is this many times as long as the switching that it has to pay for. */
  public static final int SWITCHING = 8;

  private final Machine m;
  private final Budgets budgets;
  private final long startDepth;
  private long started;
  private long extra;
  private long length;
  private int splits;
  private int tablingTurns;
  private long answersBefore;

  /** The depth at which the choice points are next counted. */
  private long nextCount;

  private boolean interleaving;

  public Turns(Machine m, Budgets budgets) {
    this.m = m;
    this.budgets = budgets;
    this.started = m.steps();
    this.startDepth = m.depth();
    this.length = budgets.turn();
    this.nextCount = budgets.heavy();
  }

  /** Whether branches are being split and given turns. */
  public boolean isInterleaving() {
    return interleaving;
  }

  public void interleave() {
    interleaving = true;
  }

  /**
   * Whether the running task should yield.
   *
   * @param recurs whether the branch may be inside a long recursion
   * @param others whether other tasks are waiting
   * @param patient whether tables should complete in order for as long as can be afforded
   * @param answers how many the tables have had so far
   */
  public boolean isOver(boolean recurs, boolean others, boolean patient, long answers) {
    long spent = m.steps() - started - extra;
    long gained = m.depth() - startDepth;
    // A branch whose depth comes from finished calls is given ten times as long.
    interleaving |=
        (gained > budgets.deepest() && recurs)
            || (gained > budgets.turn() && Math.max(spent, gained) > 10 * budgets.deepest());
    if (!interleaving && gained > nextCount) {
      nextCount = gained + gained / 2;
      interleaving = hasChoices(budgets.heavy());
    }
    if (patient) {
      return spent > budgets.deepest() || answers - answersBefore > budgets.manyAnswers();
    }
    // After each long turn among tables, some of the waiting tasks get a short one.
    return interleaving
        ? spent > length
        : others
            && spent
                > (tablingTurns % (2 * MANY_TASKS) == 0 ? budgets.tablingTurn() : budgets.turn());
  }

  private boolean hasChoices(long many) {
    long count = 0;
    for (Choice choice = m.top;
        choice != choice.previous && count <= many;
        choice = choice.previous) {
      count++;
    }
    return count > many;
  }

  /** Does not count steps that were made outside the search. */
  public void excuse(long steps) {
    started += steps;
  }

  /** Starts a turn, made longer to pay for the switching that was done. */
  public void next(long switchCost, int tasks, long answers) {
    started = m.steps();
    answersBefore = answers;
    if (!interleaving) {
      extra = switchCost * SWITCHING;
      tablingTurns++;
      return;
    }
    // The first turns are not made longer: a deep branch must not outgrow those split from it.
    splits = Math.min(splits + 1, MANY_TASKS);
    extra = splits < MANY_TASKS && tasks > 1 ? 0 : switchCost * SWITCHING / Math.max(tasks, 1);
    length = Math.max(SHORTEST_TURN, budgets.turn() * MANY_TASKS / Math.max(tasks, MANY_TASKS));
    m.setFuel((int) Math.min(m.fuel, length + 1));
  }
}
