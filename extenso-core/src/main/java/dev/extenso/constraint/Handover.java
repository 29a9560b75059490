package dev.extenso.constraint;

import dev.extenso.term.Atom;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The constraints that go with a goal when a copy of it is proved elsewhere. */
public final class Handover {
  private final Constraints store;
  private final Projection projection;
  private final Set<Term> own;

  public Handover(Constraints store, Term goal) {
    this.store = store;
    this.projection = new Projection(store, goal);
    this.own = new HashSet<>(Terms.variables(goal));
  }

  /** Whether a constraint waits on a variable of a term. */
  public static boolean isWatched(Constraints store, Term goal) {
    return store.version() != null && Terms.anyLeaf(goal, leaf -> leaf instanceof AttributedVar);
  }

  /**
   * Takes out of the store the goals frozen on the goal's own variables, as literals. Those that do
   * not run come back with the answers.
   *
   * <p>Of frozen goals that differ only in other variables, just the first goes. Otherwise a
   * recursion that freezes one at each step would never repeat a call.
   */
  public List<Term> takeFrozen(Predicate<Term> movable) {
    List<Term> literals = new ArrayList<>();
    Set<Term> seen = new TreeSet<>(Order::compare);
    for (Suspension frozen : projection.goals) {
      if (frozen.forced == Atom.TRUE
          && Literals.mentions(frozen.variables, own)
          && !Terms.anyLeaf(frozen.goal, this::isTiedElsewhere)
          && movable.test(frozen.goal)
          && seen.add(Terms.map(frozen.goal, leaf -> own.contains(leaf) ? leaf : Slot.of(0)))) {
        frozen.kill(store.m);
        literals.add(frozen.term());
      }
    }
    return literals;
  }

  /** Whether a variable has constraints or tuples that do not go with the goal. */
  private boolean isTiedElsewhere(Term leaf) {
    return leaf instanceof UnknownRelation
        || (leaf instanceof AttributedVar && !own.contains(leaf));
  }

  /** How much of what theories say goes with a goal. */
  public enum Extent {
    FINITE_DOMAINS,
    DOMAINS,
    /** Also the other constraints among the goal's own variables. */
    OWN_VARIABLES,
    EVERYTHING
  }

  /** What theories say about the goal's variables, as literals. */
  public List<Term> restrictions(Extent extent) {
    List<Term> literals = new ArrayList<>();
    for (Term literal : projection.residuals) {
      if (Literals.first(literal) instanceof Theory<?> theory
          && (extent == Extent.EVERYTHING || own.containsAll(Terms.variables(literal)))
          && (extent != Extent.DOMAINS || theory.isDomain(Literals.second(literal)))
          && (extent != Extent.FINITE_DOMAINS || theory.isFiniteDomain(Literals.second(literal)))) {
        literals.add(literal);
      }
    }
    return literals;
  }

  /** Whether a variable has an attribute that cannot go with the goal. */
  public boolean leavesAttributes() {
    return !projection.residuals.stream().allMatch(Theory::states);
  }

  /** Copies of the disequalities among the goal's own variables. */
  public List<Term> disequalities() {
    List<Term> literals = new ArrayList<>();
    for (Struct denial : projection.strongest()) {
      if (Literals.isDisequality(denial) && own.containsAll(Literals.free(denial))) {
        literals.add(Literals.rename(store.m, denial));
      }
    }
    return literals;
  }
}
