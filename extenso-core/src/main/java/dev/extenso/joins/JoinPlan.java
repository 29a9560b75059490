package dev.extenso.joins;

import dev.extenso.datalog.Conjunct;
import dev.extenso.datalog.DatalogRule;
import dev.extenso.datalog.Op;
import dev.extenso.datalog.View;
import dev.extenso.graph.Ints;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A rule as a nested loop over registers. Its variables are the first of those. */
final class JoinPlan {
  /** What a loop's solutions are for. */
  private enum Use {
    /** Only the values of the variables that are read later matter. */
    VALUES,
    /** Every solution does. */
    COUNTED,
    /** The numbers of the rows do too. */
    RANKED
  }

  private final Function<View, RowStore> stores;
  private final Symbols symbols;
  private final DatalogRule rule;
  private final Set<View> growing;
  private final int delta;
  private final Ints initial = new Ints();
  private final int[] ranks;
  private final List<Conjunct> read = new ArrayList<>();

  final JoinStep[] steps;

  /** What the registers hold at the start. */
  final int[] registers;

  /** The registers of a result: the head's, followed if it is ranked by one for each goal. */
  final int[] result;

  /** Whether the results must be sorted by those to be in Prolog's order. */
  final boolean ranked;

  /** The store whose rows are cut into chunks, if the loop starts with a scan. */
  @Nullable RowStore driver;

  /** The most that one of its loops gains over the written order. */
  double gain = 1;

  /** After a result: the step to go back to. Later ones could only give the same again. */
  int resumed = -1;

  /**
   * @param delta the position of the goal that reads only new rows, or -1
   * @param growing the views of the rule's stratum
   * @param ordered whether the results are wanted in Prolog's order
   * @param duplicates whether one is wanted for each solution
   */
  JoinPlan(
      DatalogRule rule,
      int delta,
      Set<View> growing,
      boolean ordered,
      boolean duplicates,
      Function<View, RowStore> stores,
      Symbols symbols) {
    this.rule = rule;
    this.delta = delta;
    this.growing = growing;
    this.stores = stores;
    this.symbols = symbols;
    this.ranks = new int[rule.body().size()];
    while (initial.size() < rule.slots()) {
      initial.add(0);
    }
    JoinOrder order =
        delta >= 0
            ? JoinOrder.from(delta, rule.body(), stores)
            : JoinOrder.best(rule.body(), new BitSet(), stores, ordered);
    this.ranked = ordered && !order.asWritten;
    Arrays.fill(ranks, add(0));
    BitSet wanted = Conjunct.variables(rule.head());
    this.steps =
        loop(
            rule.body(),
            order,
            new BitSet(),
            wanted,
            ranked ? Use.RANKED : duplicates ? Use.COUNTED : Use.VALUES);
    int[] head = columns(rule.head());
    this.result = Arrays.copyOf(head, head.length + (ranked ? ranks.length : 0));
    System.arraycopy(ranks, 0, result, head.length, result.length - head.length);
    this.registers = initial.toArray();
  }

  /** The views that it reads, in order: for people. */
  String describe() {
    List<String> names = new ArrayList<>();
    for (Conjunct call : read) {
      names.add(
          (names.isEmpty() && delta >= 0 ? "new " : "")
              + (call.op().calls() ? call.view() : "between"));
    }
    return String.join(", ", names);
  }

  private int add(int value) {
    initial.add(value);
    return initial.size() - 1;
  }

  private int register(Term term) {
    return term instanceof Slot slot ? slot.index : add(symbols.of(term));
  }

  private int[] columns(List<Term> args) {
    int[] columns = new int[Math.max(1, args.size())];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = args.isEmpty() ? add(0) : register(args.get(i));
    }
    return columns;
  }

  private JoinStep[] loop(
      List<Conjunct> goals, JoinOrder order, BitSet given, BitSet wanted, Use use) {
    gain = Math.max(gain, order.gain);
    boolean outermost = goals == rule.body();
    List<JoinStep> steps = new ArrayList<>();
    BitSet bound = (BitSet) given.clone();
    boolean branched = false;
    for (int i = 0; i < goals.size(); i++) {
      int position = order.order.get(i);
      Conjunct goal = goals.get(position);
      BitSet fresh = goal.variables();
      fresh.andNot(bound);
      boolean needed = use != Use.VALUES || fresh.intersects(wanted);
      resumed = outermost && needed ? steps.size() : resumed;
      for (int later = i + 1; later < goals.size(); later++) {
        needed |= fresh.intersects(goals.get(order.order.get(later)).variables());
      }
      int rank;
      if (goal.op().calls()) {
        Reading reading = new Reading(goal, bound, use, !needed);
        reading.drives = outermost && !branched && (position == delta || reading.keyed.isEmpty());
        reading.old = outermost && position > delta && growing.contains(goal.view());
        rank = reading.addTo(steps);
      } else {
        rank = other(goal, bound, steps);
      }
      if (outermost) {
        ranks[position] = goal.op().calls() || goal.op() == Op.BETWEEN ? rank : ranks[position];
        branched |= goal.op().calls() || goal.op() == Op.BETWEEN;
      }
      bound.or(fresh);
    }
    return steps.toArray(new JoinStep[0]);
  }

  /** How one call is read. */
  private final class Reading {
    final Conjunct call;
    final RowStore store;
    final BitSet keyed;
    final Use use;
    final boolean once;
    boolean drives;
    boolean old;

    Reading(Conjunct call, BitSet bound, Use use, boolean once) {
      this.call = call;
      this.store = stores.apply(call.view());
      this.keyed = JoinOrder.keyed(call, bound);
      this.use = use;
      this.once = once;
    }

    /** Returns the register of the row's number. */
    int addTo(List<JoinStep> steps) {
      read.add(call);
      int row = add(0);
      add(0);
      boolean numbered = use == Use.RANKED || (use == Use.COUNTED && call.view().duplicates);
      if (!drives && !numbered && keyed.cardinality() == store.width) {
        steps.add(new JoinStep.Member(store, columns(call.args())));
        return row;
      }
      boolean scans = drives || keyed.isEmpty();
      Ints key = new Ints();
      Ints others = new Ints();
      List<JoinStep> tests = new ArrayList<>();
      int[] columns = columns(call.args());
      for (int i = 0; i < columns.length; i++) {
        if (keyed.get(i) && !scans) {
          key.add(columns[i]);
        } else if (keyed.get(i) || (i > 0 && call.args().indexOf(call.args().get(i)) < i)) {
          others.add(add(0));
          tests.add(new JoinStep.TermTest(Op.EQUAL, columns[i], initial.size() - 1));
        } else {
          others.add(columns[i]);
        }
      }
      if (drives && delta >= 0 && call.view().best >= 0) {
        tests.add(new JoinStep.Member(store, columns));
      }
      boolean single = once && tests.isEmpty();
      driver = drives ? store : driver;
      steps.add(
          scans
              ? new JoinStep.Scan(store, others.toArray(), row, drives, old, single)
              : new JoinStep.Probe(
                  store, keyed, key.toArray(), others.toArray(), row, old, single));
      steps.addAll(tests);
      return row;
    }
  }

  /**
   * Adds the steps of a goal that is not a call, and returns the register of its result, if any.
   */
  private int other(Conjunct goal, BitSet bound, List<JoinStep> steps) {
    Op op = goal.op();
    List<Term> args = goal.args();
    if (op.negates()) {
      JoinOrder order = JoinOrder.best(goal.body(), bound, stores, false);
      steps.add(new Subquery.Absent(loop(goal.body(), order, bound, new BitSet(), Use.VALUES)));
    } else if (op.computes()) {
      return computing(goal, bound, steps);
    } else if (op.compares()) {
      steps.add(new NumberSteps.Compare(op, args.get(0), args.get(1)));
    } else if (op == Op.RAISES) {
      steps.add(new NumberSteps.Raises(args.get(0)));
    } else {
      int[] both = columns(args);
      int free = op != Op.EQUAL ? -1 : JoinOrder.keyed(goal, bound).nextClearBit(0);
      steps.add(
          free == 0 || free == 1
              ? new JoinStep.Copy(both[free], both[1 - free])
              : new JoinStep.TermTest(op, both[0], both[both.length - 1]));
    }
    return -1;
  }

  private int computing(Conjunct goal, BitSet bound, List<JoinStep> steps) {
    List<Term> args = goal.args();
    boolean known = Conjunct.isBound(args.get(0), bound);
    int given = register(args.get(0));
    if (goal.op() == Op.BETWEEN) {
      read.add(goal);
      steps.add(new NumberSteps.Range(given, register(args.get(1)), register(args.get(2)), known));
      return given;
    }
    int target = known ? add(0) : given;
    steps.add(
        goal.op() == Op.IS
            ? new NumberSteps.Compute(target, args.get(1))
            : aggregate(goal, bound, target));
    if (known) {
      steps.add(new JoinStep.TermTest(Op.EQUAL, given, target));
    }
    return given;
  }

  private JoinStep aggregate(Conjunct goal, BitSet bound, int target) {
    List<Conjunct> body = goal.body();
    int[] group = new int[goal.args().size()];
    for (int i = 1; i < group.length; i++) {
      group[i - 1] = register(goal.args().get(i));
    }
    group[group.length - 1] = target;
    int value = goal.op() == Op.COUNT ? 0 : register(body.get(body.size() - 1).args().get(0));
    JoinOrder order = JoinOrder.best(body, bound, stores, goal.op() != Op.COUNT);
    boolean inOrder = order.asWritten;
    for (Conjunct inner : body) {
      inOrder &= !inner.op().calls() || inner.view().facts != null;
    }
    JoinStep[] steps = loop(body, order, bound, new BitSet(), Use.COUNTED);
    return new Subquery.Aggregate(goal.op(), steps, group, value, inOrder);
  }
}
