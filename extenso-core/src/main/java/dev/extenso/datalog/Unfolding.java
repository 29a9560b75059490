package dev.extenso.datalog;

import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Replaces a call of a view that is one rule by that rule, unless its rows are worth keeping. The
 * goals of lambdas, conditions and wrappers then join those around them. A rule keeps as many
 * solutions as Prolog would find, which a count can see.
 */
final class Unfolding {
  private static final int MOST_CONJUNCTS = 16;
  private static final int MOST_CASES = 16;
  private static final int MOST_SLOTS = 4096;

  private int slots;

  private Unfolding(int slots) {
    this.slots = slots;
  }

  /** Unfolds a view's rules. Those that it calls, outside its own cycle, have been done already. */
  static void of(View view) {
    List<DatalogRule> written = List.copyOf(view.rules);
    view.rules.clear();
    for (DatalogRule rule : written) {
      // Cases change the order of the solutions, which a recursion need not keep.
      view.rules.addAll(view.cycle.isEmpty() ? List.of(of(rule)) : cases(of(rule), MOST_CASES));
    }
  }

  /**
   * A rule for each rule of a view that needs its callers' values, such as a conditional. In a
   * recursion, its calls and answers would otherwise be relations too, and take rounds of their
   * own.
   */
  private static List<DatalogRule> cases(DatalogRule rule, int most) {
    for (int i = 0; i < rule.body().size(); i++) {
      Conjunct call = rule.body().get(i);
      View view = call.callee();
      if (view != null
          && !view.needs.isEmpty()
          && view.cycle.isEmpty()
          && !view.declared
          && view.rules.size() <= most) {
        List<DatalogRule> cases = new ArrayList<>();
        for (DatalogRule alternative : view.rules) {
          Unfolding unfolding = new Unfolding(rule.slots());
          List<Conjunct> body = new ArrayList<>(rule.body());
          body.remove(i);
          body.addAll(i, unfolding.unfolded(call, alternative));
          DatalogRule made = new DatalogRule(rule.head(), body, unfolding.slots, rule.site());
          cases.addAll(cases(made, most / view.rules.size()));
        }
        return cases;
      }
    }
    return List.of(rule);
  }

  private static DatalogRule of(DatalogRule rule) {
    Unfolding unfolding = new Unfolding(rule.slots());
    List<Conjunct> body = unfolding.body(rule.body(), false);
    return new DatalogRule(rule.head(), body, unfolding.slots, rule.site());
  }

  private List<Conjunct> body(List<Conjunct> written, boolean counted) {
    List<Conjunct> body = new ArrayList<>();
    for (Conjunct conjunct : written) {
      View view = conjunct.callee();
      if (view == null) {
        body.add(conjunct.with(body(conjunct.body(), conjunct.op().countsDuplicates())));
      } else if (view.facts != null && conjunct.op() == Op.DISTINCT && counted) {
        body.add(new Conjunct(Op.DISTINCT, Extraction.setOf(view), conjunct.args(), List.of()));
      } else if (view.facts != null || view.declared || conjunct.op() == Op.DISTINCT) {
        body.add(conjunct);
      } else if (counted) {
        NotDatalog.unless(isOneRule(view), "a count depends on how many proofs each answer has");
        body.addAll(body(unfolded(conjunct, view.rules.get(0)), true));
      } else if (isOneRule(view) && gains(view)) {
        body.addAll(unfolded(conjunct, view.rules.get(0)));
      } else {
        body.add(conjunct);
      }
    }
    return body;
  }

  private static boolean isOneRule(View view) {
    return view.cycle.isEmpty() && view.rules.size() == 1;
  }

  /** A join whose inner variables are dropped may have far fewer rows than solutions. */
  private static boolean gains(View view) {
    DatalogRule rule = view.rules.get(0);
    BitSet dropped = new BitSet();
    List<Conjunct> calls = rule.calls(true, false);
    dropped.or(Conjunct.variablesOf(calls));
    dropped.andNot(Conjunct.variables(rule.head()));
    return rule.body().size() <= MOST_CONJUNCTS
        && (calls.size() <= 1 || dropped.isEmpty() || !view.needs.isEmpty());
  }

  private List<Conjunct> unfolded(Conjunct call, DatalogRule rule) {
    int first = slots;
    slots += rule.slots();
    NotDatalog.unless(slots <= MOST_SLOTS, "a rule is too long");
    Map<Term, Term> given = new HashMap<>();
    List<Conjunct> body = new ArrayList<>();
    for (int i = 0; i < rule.head().size(); i++) {
      Term parameter = rule.head().get(i);
      Term arg = call.args().get(i);
      Term other = parameter instanceof Slot ? given.putIfAbsent(parameter, arg) : parameter;
      if (other != null) {
        body.add(Conjunct.of(Op.EQUAL, arg, other));
      }
    }
    body.addAll(
        Conjunct.mapAll(
            rule.body(), leaf -> given.getOrDefault(leaf, Slot.of(first + ((Slot) leaf).index))));
    return body;
  }
}
