package dev.extenso.joins;

import dev.extenso.datalog.Conjunct;
import dev.extenso.datalog.Op;
import dev.extenso.datalog.View;
import dev.extenso.graph.Ints;
import dev.extenso.term.Int;
import dev.extenso.term.Term;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * An order for the goals of a rule, with about how many rows it would read. Tests run as soon as
 * they can; of the goals that can have several solutions, that with the fewest goes next.
 */
final class JoinOrder {
  /** With more goals than this, only one is tried as the first. */
  private static final int MOST_TRIED = 24;

  /**
   * The written order is kept unless it costs this many times as much, since it needs no sorting.
   */
  private static final int TOLERANCE = 3;

  private final List<Conjunct> goals;
  private final Function<View, RowStore> stores;
  private final BitSet bound;
  private final BitSet placed = new BitSet();

  /** Positions among the goals. */
  final Ints order = new Ints();

  /** Whether it finds the solutions in the order in which Prolog would. */
  final boolean asWritten;

  /** About how many times as many rows the written order would read. */
  double gain = 1;

  private double rows = 1;
  private double cost;

  private JoinOrder(
      List<Conjunct> goals,
      BitSet given,
      Function<View, RowStore> stores,
      int first,
      boolean asWritten) {
    this.goals = goals;
    this.stores = stores;
    this.bound = (BitSet) given.clone();
    this.asWritten = asWritten;
    if (first >= 0) {
      place(first);
    }
    while (order.size() < goals.size()) {
      place(next());
    }
  }

  /** The order that starts from a goal's new rows. */
  static JoinOrder from(int first, List<Conjunct> goals, Function<View, RowStore> stores) {
    return new JoinOrder(goals, new BitSet(), stores, first, false);
  }

  static JoinOrder best(
      List<Conjunct> goals, BitSet given, Function<View, RowStore> stores, boolean prefersWritten) {
    JoinOrder best = new JoinOrder(goals, given, stores, -1, false);
    for (int i = 0; i < goals.size() && goals.size() <= MOST_TRIED; i++) {
      if (goals.get(i).op().calls()) {
        JoinOrder other = new JoinOrder(goals, given, stores, i, false);
        best = other.cost < best.cost ? other : best;
      }
    }
    JoinOrder written = new JoinOrder(goals, given, stores, -1, true);
    best.gain = written.cost / best.cost;
    return written.cost <= best.cost * (prefersWritten ? TOLERANCE : 1) ? written : best;
  }

  private int next() {
    int next = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = placed.nextClearBit(0); i < goals.size(); i = placed.nextClearBit(i + 1)) {
      Conjunct goal = goals.get(i);
      if (goal.isReady(bound)) {
        // Even a call that binds nothing has its place in Prolog's order, if its row has
        // duplicates.
        boolean tests = !generates(goal, bound) && !(asWritten && goal.op().calls());
        double rank = tests ? (goal.body().isEmpty() ? -2 : -1) : asWritten ? i : fanout(goal);
        next = rank < least ? i : next;
        least = Math.min(rank, least);
      }
    }
    return next;
  }

  /** Whether a goal can have several different solutions. */
  static boolean generates(Conjunct goal, BitSet bound) {
    return goal.op().calls()
        ? keyed(goal, bound).cardinality() < goal.args().size()
        : goal.op() == Op.BETWEEN && !Conjunct.isBound(goal.args().get(0), bound);
  }

  /** The columns of a call that are known. */
  static BitSet keyed(Conjunct call, BitSet bound) {
    BitSet columns = new BitSet();
    for (int i = 0; i < call.args().size(); i++) {
      columns.set(i, Conjunct.isBound(call.args().get(i), bound));
    }
    return columns;
  }

  private double fanout(Conjunct goal) {
    List<Term> args = goal.args();
    if (!generates(goal, bound)) {
      Op op = goal.op();
      boolean rare =
          op == Op.NOT_INTEGER || op == Op.NOT_NUMBER || op == Op.RAISES || op == Op.FAIL;
      return rare ? 1e-6 : op.computes() || op == Op.EQUAL ? 1 : 0.5;
    } else if (goal.op().calls()) {
      return stores.apply(goal.view()).fanout(keyed(goal, bound));
    }
    return args.get(1) instanceof Int low && args.get(2) instanceof Int high
        ? Math.max(0, 1.0 + high.value - low.value)
        : 100;
  }

  private void place(int position) {
    Conjunct goal = goals.get(position);
    if (goal.op().calls()) {
      RowStore store = stores.apply(goal.view());
      BitSet keyed = keyed(goal, bound);
      boolean builds = !keyed.isEmpty() && generates(goal, bound) && !store.hasIndex(keyed);
      cost += builds ? 2.0 * store.visible : 0;
    }
    cost += rows;
    rows *= fanout(goal);
    cost += rows;
    bound.or(goal.variables());
    placed.set(position);
    order.add(position);
  }
}
