package dev.extenso.fd;

import dev.extenso.term.Term;

/** That one list is at most another of its length, as in a dictionary. */
final class LexOrder extends Propagator {
  private final IntVar[] lower;
  private final IntVar[] upper;

  private LexOrder(Statement statement, IntVar[] lower, IntVar[] upper) {
    super(statement);
    this.lower = lower;
    this.upper = upper;
  }

  static void post(Statement statement) {
    IntVar[] previous = null;
    for (Term list : Statement.items(statement.arg(0))) {
      IntVar[] current = statement.variables(list);
      if (previous != null && previous.length == current.length) {
        statement.add(new LexOrder(statement, previous, current));
      } else {
        statement.require(previous == null);
      }
      previous = current;
    }
  }

  @Override
  void attach() {
    watch(IntVar.Event.BOUNDS, lower);
    watch(IntVar.Event.BOUNDS, upper);
  }

  private boolean isTied(int at) {
    return lower[at] == upper[at]
        || (lower[at].isFixed() && upper[at].isFixed() && lower[at].min().is(upper[at].min()));
  }

  @Override
  boolean propagate() {
    int at = 0;
    while (at < lower.length && isTied(at)) {
      at++;
    }
    if (at == lower.length || lower[at].max().below(upper[at].min())) {
      return retire();
    }
    return lower[at].atMost(upper[at].max()) && upper[at].atLeast(lower[at].min());
  }
}
