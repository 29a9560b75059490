package dev.extenso.datalog;

import dev.extenso.rules.Rule;
import dev.extenso.term.Num;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Checks that a recursion of min or max tables can only gain from a better value. Otherwise its
 * result depends on the order in which values are found.
 */
final class Monotony {
  private static final String REASON = "a table's best value depends on order";

  private final View view;

  /** The variables that hold a value which may yet be improved. */
  private final BitSet improving = new BitSet();

  private Monotony(View view) {
    this.view = view;
  }

  static void check(Stratum stratum) {
    View first = stratum.views().get(0);
    for (View view : stratum.views()) {
      NotDatalog.unless((view.best < 0) == (first.best < 0) && view.least == first.least, REASON);
      for (int i = 0; view.best >= 0 && i < view.rules.size(); i++) {
        new Monotony(view).check(view.rules.get(i));
      }
    }
  }

  private void check(DatalogRule rule) {
    List<Term> keys = new ArrayList<>(rule.head());
    keys.remove(view.best);
    BitSet occurred = Conjunct.variables(keys);
    for (Conjunct conjunct : rule.body()) {
      List<Term> fixed = new ArrayList<>(conjunct.args());
      Op op = conjunct.op();
      Term result = null;
      if (op.calls() && view.cycle.contains(conjunct.view())) {
        result = fixed.remove(conjunct.view().best);
      } else if (op == Op.IS && !isFixed(fixed.get(1))) {
        NotDatalog.unless(rises(fixed.remove(1)), REASON);
        result = fixed.remove(0);
      } else if (op == Op.LESS || op == Op.AT_MOST) {
        NotDatalog.unless(rises(fixed.remove(view.least ? 0 : 1)), REASON);
      }
      if (result != null) {
        NotDatalog.unless(!Conjunct.isBound(result, occurred), REASON);
        improving.set(((Slot) result).index);
      }
      NotDatalog.unless(!Conjunct.variables(fixed).intersects(improving), REASON);
      occurred.or(conjunct.variables());
    }
  }

  private boolean isFixed(Term expression) {
    return !Rule.slots(expression).intersects(improving);
  }

  /** Whether an expression never falls as the improving values rise. */
  private boolean rises(Term expression) {
    if (!(expression instanceof Struct call) || isFixed(call)) {
      return true;
    }
    return switch (call.functor.toString()) {
      case "+/2", "min/2", "max/2" -> rises(call.arg(0)) && rises(call.arg(1));
      case "-/2" -> rises(call.arg(0)) && isFixed(call.arg(1));
      case "*/2" ->
          (isPositive(call.arg(0)) && rises(call.arg(1)))
              || (isPositive(call.arg(1)) && rises(call.arg(0)));
      default -> false;
    };
  }

  private static boolean isPositive(Term term) {
    return term instanceof Num number && number.toDouble() > 0;
  }
}
