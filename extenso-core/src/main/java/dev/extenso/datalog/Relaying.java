package dev.extenso.datalog;

import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises a recursion that only passes up the answers of its last call. */
final class Relaying {
  private Relaying() {}

  /** The rule's call of its own view, or null if it has none. */
  static @Nullable Conjunct onward(View view, DatalogRule rule) {
    for (Conjunct conjunct : rule.body()) {
      if (conjunct.callee() == view) {
        return conjunct;
      }
    }
    return null;
  }

  static int position(List<Conjunct> body, Conjunct call) {
    int position = 0;
    while (body.get(position).callee() != call.callee()) {
      position++;
    }
    return position;
  }

  /** Whether it is one, for calls that bind some columns. */
  static boolean applies(View view, BitSet given) {
    boolean applies = view.cycle.size() == 1 && view.best < 0 && given.cardinality() < view.arity;
    boolean moves = false;
    for (DatalogRule rule : view.rules) {
      Conjunct onward = onward(view, rule);
      if (applies && onward != null) {
        applies = passesUp(rule, onward, given);
        moves |= !View.select(onward.args(), given).equals(View.select(rule.head(), given));
      }
    }
    return applies && moves;
  }

  private static boolean passesUp(DatalogRule rule, Conjunct onward, BitSet given) {
    List<Conjunct> others = new ArrayList<>(rule.body());
    int position = position(others, onward);
    others.remove(position);
    if (position < others.size() && onward.mayRaise()) {
      return false;
    }
    BitSet bound = Conjunct.variables(View.select(rule.head(), given));
    for (Conjunct other : others) {
      if (other.callee() == onward.callee() || !other.isReady(bound)) {
        return false;
      }
      bound.or(other.variables());
    }
    for (int i = 0; i < rule.head().size(); i++) {
      Term arg = onward.args().get(i);
      boolean fits =
          given.get(i)
              ? Conjunct.isBound(arg, bound)
              : !Conjunct.isBound(arg, bound)
                  && arg.equals(rule.head().get(i))
                  && Collections.frequency(onward.args(), arg) == 1;
      if (!fits) {
        return false;
      }
    }
    return true;
  }
}
