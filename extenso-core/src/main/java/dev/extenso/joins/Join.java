package dev.extenso.joins;

/** A plan's loop over one chunk, which can stop and go on. One thread runs it at a time. */
final class Join {
  /** Ends a negation or an aggregate that has run for too long, to be tried again later. */
  private static final class Overrun extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overrun() {
      super(null, null, false, false);
    }
  }

  final Symbols symbols;
  final int lane;
  final int from;
  final int to;
  final Harvest harvest;

  /** By the register of a probe's row. */
  int[][] buckets = {};

  /** The work of its latest run. */
  long work;

  boolean done;

  private final JoinPlan plan;

  private final Toil toil;
  private int[] registers = {};
  private int level;
  private boolean entering = true;
  private long due;

  Join(JoinPlan plan, Pass pass, int lane, int from, int to) {
    this.plan = plan;

    this.toil = pass.toil;
    this.symbols = pass.symbols;
    this.harvest = pass.harvests[lane];
    this.lane = lane;
    this.from = from;
    this.to = to;
  }

  /** Works for about so long, or to its end. */
  void run(long quota) {
    if (registers.length == 0) {
      // Made by the thread that uses them, they share no cache line with another's.
      registers = plan.registers.clone();
      buckets = new int[registers.length][];
    }
    due = Toil.CHECKED;
    try {
      loop(plan.steps, registers, quota);
    } catch (Overrun tooLong) {
      // Only a step's first solution can take long, and it is asked for again.
      entering = true;
    }
  }

  private void loop(JoinStep[] steps, int[] registers, long quota) {
    int last = steps.length - 1;
    JoinStep.Probe inner =
        last >= 0 && plan.resumed == last && steps[last] instanceof JoinStep.Probe probe
            ? probe
            : null;
    int at = level;
    boolean enters = entering;
    int made = 0;
    try {
      while (at >= 0 && made + work < quota) {
        made++;
        if (at <= last
            && !(enters ? steps[at].first(this, registers) : steps[at].next(this, registers))) {
          at--;
          enters = false;
        } else if (at < last) {
          at++;
          enters = true;
        } else {
          if (inner == null) {
            harvest.add(registers, plan.result);
          } else {
            made += inner.drain(this, registers, plan.result, Pass.QUOTA);
          }
          at = plan.resumed;
          enters = false;
        }
      }
    } finally {
      level = at;
      entering = enters;
      done = at < 0;
      work += made;
    }
  }

  /** Holds a long step to the limits. */
  void checkIfDue() {
    if (work > due) {
      due = work + Toil.CHECKED;
      toil.limits.checkClock(toil.owner);
      if (work > toil.patience) {
        throw new Overrun();
      }
    }
  }
}
