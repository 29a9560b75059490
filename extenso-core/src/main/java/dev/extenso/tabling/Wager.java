package dev.extenso.tabling;

import dev.extenso.datalog.DatalogProgram;
import dev.extenso.joins.Fixpoint;
import dev.extenso.search.policy.Budgets;

/**
 * How many rows an evaluation may read for the steps of the search that it races. The likelier it
 * is to win, the more it gets. This changes only speed and order.
 */
final class Wager {
  /** The rows that {@link Budgets#thrift} steps pay for, at even odds. */
  private static final double ROWS = 1 << 20;

  /** Without tables a step is nearly as cheap as a row, and the search usually wins. */
  private static final double UNTABLED = 1.0 / 32;

  /** Magic sets may do far more than the search, and a recursion that computes may never end. */
  private static final double LIKELY = 32;

  private static final double CERTAIN = 2048;

  /** The odds rise by one for so many answers that the caller has asked beyond. */
  private static final double ANSWERS = 128;

  /**
   * The steps that the search makes for each value of the facts, before those are loaded. A
   * selective search that reads each fact only once ends sooner, and never pays for them.
   */
  private static final double SELECTIVE_WAIT = 1;

  private static final double WAIT = 1.0 / 32;

  /** The steps that it costs to derive an answer again, which a selective search has already. */
  private static final double REDOING = 4;

  private final double rate;
  private final double patience;
  private final long started;
  private long stepsPaid;
  private long answersPaid;
  private double credit;

  Wager(Budgets budgets, long started) {
    this.rate = ROWS / budgets.thrift();
    this.patience = (double) budgets.thrift() / Budgets.DEFAULT.thrift();
    this.started = started;
    this.stepsPaid = started;
  }

  /** The rows that it may have read by now, or 0 if it should not start yet. */
  long credit(Fixpoint fixpoint, long steps, boolean tabled, boolean wantsAll, long answers) {
    DatalogProgram program = fixpoint.program;
    double most = program.selective() || !program.finite() ? LIKELY : CERTAIN;
    double odds = wantsAll ? most : program.finite() ? Math.min(1 + answers / ANSWERS, most) : 1;
    credit +=
        rate
            * (steps - stepsPaid)
            * (tabled ? odds : Math.min((wantsAll ? 1 : UNTABLED) * fixpoint.gain(), LIKELY));
    // Even without tables the search pays dearly for keeping each answer.
    credit += tabled ? 0 : rate * (answers - answersPaid) * Math.min(odds, LIKELY);
    stepsPaid = steps;
    answersPaid = answers;
    double wait = patience * program.cells() * (odds == CERTAIN && tabled ? WAIT : SELECTIVE_WAIT);
    wait += program.selective() ? patience * REDOING * answers : 0;
    return steps - started < wait || credit < program.cells() * patience ? 0 : (long) credit;
  }
}
