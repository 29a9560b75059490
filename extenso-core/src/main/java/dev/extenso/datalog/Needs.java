package dev.extenso.datalog;

import dev.extenso.rules.Evaluables;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Follows a rule from left to right, as a call would, to find which columns its callers must bind
 * so that every test meets ground terms and every answer is ground. Only then can its goals be
 * joined in any order.
 *
 * <pre>older(X, Y) :- age(X, A), A &gt; Y.    needs its second column</pre>
 */
final class Needs {
  private static final int LARGEST_EXPRESSION = 500;

  private final View view;
  private final DatalogRule rule;

  private Needs(View view, DatalogRule rule) {
    this.view = view;
    this.rule = rule;
  }

  /** Settles what is known of a stratum's views, and puts each goal where it can first run. */
  static void settle(Stratum stratum) {
    int before = -1;
    for (int known = known(stratum); known > before; known = known(stratum)) {
      before = known;
      for (View view : stratum.views()) {
        for (DatalogRule rule : view.rules) {
          new Needs(view, rule).follow();
        }
      }
    }
    for (View view : stratum.views()) {
      for (int i = 0; i < view.rules.size(); i++) {
        view.rules.set(i, new Needs(view, view.rules.get(i)).follow());
      }
      NotDatalog.unless(view.best < 0 || !view.needs.get(view.best), "a best value is not ground");
    }
  }

  /** Grows with all that is found out. */
  private static int known(Stratum stratum) {
    int known = 0;
    for (View view : stratum.views()) {
      known += view.needs.cardinality() + view.integers.cardinality();
      known += (view.mayRaise ? 1 : 0) + (view.positive ? 0 : 1);
    }
    return known;
  }

  private DatalogRule follow() {
    BitSet bound = Conjunct.variables(View.select(rule.head(), view.needs));
    List<Conjunct> body = follow(rule.body(), bound, Conjunct.variables(rule.head()));
    for (Conjunct conjunct : body) {
      view.mayRaise |= conjunct.mayRaise();
      view.positive &= conjunct.isPositive();
    }
    return rule.with(rule.head(), body);
  }

  /** The variables that are {@code wanted} must be bound in the end. */
  private List<Conjunct> follow(List<Conjunct> written, BitSet bound, BitSet wanted) {
    List<Conjunct> body = new ArrayList<>();
    List<Conjunct> waiting = new ArrayList<>();
    for (Conjunct conjunct : written) {
      if (!conjunct.isReady(bound) && mayWait(conjunct)) {
        waiting.add(conjunct);
        continue;
      }
      require(conjunct.inputs(), bound, waiting, body);
      add(conjunct, bound, waiting, body);
      wake(waiting, bound, body);
    }
    require(wanted, bound, waiting, body);
    NotDatalog.unless(waiting.isEmpty(), "a variable is never bound");
    return body;
  }

  /** Negating positive goals on unbound variables only leaves disequalities. */
  private static boolean mayWait(Conjunct conjunct) {
    boolean waits = conjunct.op() == Op.EQUAL || conjunct.op() == Op.LOGICAL_NOT;
    for (Conjunct inner : conjunct.body()) {
      waits &= inner.isPositive();
    }
    return waits;
  }

  private void wake(List<Conjunct> waiting, BitSet bound, List<Conjunct> body) {
    for (int i = 0; i < waiting.size(); i++) {
      if (waiting.get(i).isReady(bound)) {
        add(waiting.remove(i), bound, waiting, body);
        i = -1;
      }
    }
  }

  /** Leaves it to the callers to bind variables that nothing has bound so far. */
  private void require(
      BitSet variables, BitSet bound, List<Conjunct> waiting, List<Conjunct> body) {
    for (int i = variables.nextSetBit(0); i >= 0; i = variables.nextSetBit(i + 1)) {
      if (!bound.get(i)) {
        int column = rule.head().indexOf(Slot.of(i));
        NotDatalog.unless(column >= 0, "a goal meets an unbound variable");
        view.needs.set(column);
        bound.set(i);
        wake(waiting, bound, body);
      }
    }
  }

  private void add(Conjunct conjunct, BitSet bound, List<Conjunct> waiting, List<Conjunct> body) {
    List<Term> args = conjunct.args();
    Op op = conjunct.op();
    if (op == Op.BETWEEN || op.calls()) {
      for (Term arg :
          op.calls() ? View.select(args, conjunct.view().integers) : args.subList(0, 1)) {
        expectInteger(arg, bound, waiting, body);
      }
    } else if (op == Op.IS || op.compares()) {
      for (Term arg : args.subList(op == Op.IS ? 1 : 0, 2)) {
        NotDatalog.unless(
            Terms.size(arg, LARGEST_EXPRESSION) < LARGEST_EXPRESSION
                && Evaluables.impureWithin(arg) == null,
            "an expression is huge, or reads the world");
      }
    }
    body.add(conjunct.with(follow(conjunct.body(), (BitSet) bound.clone(), new BitSet())));
    bound.or(conjunct.variables());
  }

  /** A generator of integers raises an error if it is given anything else, here or by a caller. */
  private void expectInteger(Term arg, BitSet bound, List<Conjunct> waiting, List<Conjunct> body) {
    if (!Conjunct.isBound(arg, bound)) {
      for (Conjunct equation : waiting) {
        NotDatalog.unless(
            equation.op() != Op.EQUAL || !equation.args().contains(arg),
            "a range is shared by two variables");
      }
      for (int i = 0; i < view.arity; i++) {
        view.integers.set(i, view.integers.get(i) || rule.head().get(i).equals(arg));
      }
    } else if (!(arg instanceof Int)) {
      body.add(Conjunct.of(Op.EXPECT_INTEGER, arg));
    }
  }
}
