package dev.extenso.datalog;

import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Orders a rule's goals for passing bindings on to the views that it calls. No goal passes one that
 * may raise an error, so that is given all that it would be given from left to right.
 */
final class Sideways {
  private final boolean asWritten;

  /** Facts are few if they are at most so many. */
  private final int few;

  Sideways(boolean asWritten, int mostFacts) {
    this.asWritten = asWritten;
    this.few = Math.max(16, mostFacts / 16);
  }

  List<Conjunct> order(List<Conjunct> written, BitSet given) {
    List<Conjunct> order = new ArrayList<>();
    List<Conjunct> left = new ArrayList<>(written);
    BitSet bound = (BitSet) given.clone();
    while (!left.isEmpty()) {
      int best = 0;
      for (int i = 1; !asWritten && i < left.size() && !left.get(0).mayRaise(); i++) {
        if (left.get(i).mayRaise()) {
          break;
        }
        best = merit(left.get(i), bound) > merit(left.get(best), bound) ? i : best;
      }
      bound.or(left.get(best).variables());
      order.add(left.remove(best));
    }
    return order;
  }

  private int merit(Conjunct conjunct, BitSet bound) {
    if (!conjunct.isReady(bound)) {
      return -1;
    } else if (!conjunct.op().calls()) {
      return conjunct.op() == Op.BETWEEN && !Conjunct.isBound(conjunct.args().get(0), bound)
          ? 0
          : 4;
    }
    List<Term> facts = conjunct.view().facts;
    for (Term arg : conjunct.args()) {
      if (Conjunct.isBound(arg, bound)) {
        return facts == null ? 2 : 3;
      }
    }
    return facts != null && facts.size() <= few ? 1 : 0;
  }

  /** Whether some goals bind their variables to most of the data, by the look of them. */
  boolean areBroad(List<Conjunct> goals) {
    for (Conjunct goal : goals) {
      List<Term> facts = goal.op().calls() ? goal.view().facts : null;
      if (facts == null || facts.size() <= few || merit(goal, new BitSet()) > 0) {
        return false;
      }
    }
    return !goals.isEmpty();
  }

  /** The goals that are linked to some variables, which grow to all that those goals have. */
  static List<Conjunct> linked(List<Conjunct> goals, BitSet variables) {
    for (int before = -1; variables.cardinality() > before; ) {
      before = variables.cardinality();
      for (Conjunct goal : goals) {
        if (goal.variables().intersects(variables)) {
          variables.or(goal.variables());
        }
      }
    }
    List<Conjunct> linked = new ArrayList<>();
    for (Conjunct goal : goals) {
      if (goal.variables().intersects(variables)) {
        linked.add(goal);
      }
    }
    return linked;
  }
}
