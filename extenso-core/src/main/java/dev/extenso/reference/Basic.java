package dev.extenso.reference;

import dev.extenso.term.Order;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A basic expression, as data: a term, or a finite union of tuples of basic expressions. A relation
 * inside a tuple stands for every relation that includes it.
 */
public sealed interface Basic {
  /** A term, whose variables are slots. */
  record Individual(Term term) implements Basic {}

  /** A truth value has arity 0, and holds the empty tuple if it is true. */
  record Relation(int arity, List<List<Basic>> tuples) implements Basic {
    /** Each tuple once: the ground ones in standard order, then the others as they came. */
    static Relation of(int arity, List<List<Basic>> tuples) {
      Set<List<Basic>> ground = new TreeSet<>(Basic::compare);
      Set<List<Basic>> seen = new TreeSet<>(Basic::compare);
      List<List<Basic>> others = new ArrayList<>();
      for (List<Basic> tuple : tuples) {
        if (isGround(tuple)) {
          ground.add(tuple);
        } else if (seen.add(tuple)) {
          others.add(tuple);
        }
      }
      others.addAll(0, ground);
      return new Relation(arity, others);
    }
  }

  /** Whether no variable occurs in a tuple. */
  static boolean isGround(List<Basic> tuple) {
    return tuple.stream()
        .allMatch(
            part ->
                part instanceof Relation relation
                    ? relation.tuples().stream().allMatch(Basic::isGround)
                    : Terms.isGround(((Individual) part).term()));
  }

  /** Orders tuples of one type: terms in standard order, relations by size and then by content. */
  static int compare(List<Basic> left, List<Basic> right) {
    int order = 0;
    for (int i = 0; order == 0 && i < left.size(); i++) {
      if (left.get(i) instanceof Relation a && right.get(i) instanceof Relation b) {
        order = Integer.compare(a.tuples().size(), b.tuples().size());
        for (int j = 0; order == 0 && j < a.tuples().size(); j++) {
          order = compare(a.tuples().get(j), b.tuples().get(j));
        }
      } else {
        order =
            Order.compare(((Individual) left.get(i)).term(), ((Individual) right.get(i)).term());
      }
    }
    return order;
  }
}
