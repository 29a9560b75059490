package dev.extenso.constraint;

import dev.extenso.term.Atom;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The constraints that go with a goal when a copy of it is proved elsewhere. */
public final class Handover {
  private Handover() {}

  /** Whether a constraint waits on a variable of a term. */
  public static boolean isWatched(Constraints store, Term goal) {
    return store.log.get() != null && Terms.anyLeaf(goal, leaf -> leaf instanceof Watched);
  }

  /**
   * The frozen goals and disequalities that bear on a goal, as literals. The frozen goals are taken
   * out of the store: those that do not run come back with the answers.
   *
   * @param movable which frozen goals may go
   * @param disequalities whether those are wanted even if no goal is frozen
   */
  public static List<Term> take(
      Constraints store, Term goal, Predicate<Term> movable, boolean disequalities) {
    Projection projection = new Projection(store, goal);
    List<Term> literals = new ArrayList<>();
    Set<Term> seen = new TreeSet<>(Order::compare);
    for (Suspension frozen : projection.goals()) {
      if (frozen.forced == Atom.TRUE
          && !Terms.anyLeaf(frozen.goal, leaf -> leaf instanceof Relation)
          && movable.test(frozen.goal)) {
        frozen.kill(store.m);
        if (seen.add(frozen.goal)) {
          literals.add(frozen.term());
        }
      }
    }
    if (disequalities || !literals.isEmpty()) {
      for (Struct denial : projection.strongest()) {
        if (Literals.isDisequality(denial)) {
          literals.add(Literals.rename(store.m, denial));
        }
      }
    }
    return literals;
  }
}
