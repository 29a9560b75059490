package dev.extenso.constraint;

import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Yield;
import dev.extenso.term.Atom;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the choices that constraints have put off, so that those left can hold together. Each way
 * to make them is one success.
 */
public final class Settling extends Cont {
  /** How many of the newest undecided denials are compared to find the one with least choice. */
  private static final int WINDOW = 256;

  /**
   * How many postponed goals with a variable that the caller cannot see an answer may keep. With no
   * bound, recursion could chain them into infinitely many answers.
   */
  private static final int MOST_PARTLY_HIDDEN = 2;

  /** How much to decide. Each level includes those before it. */
  public enum Level {
    /** Only what satisfiability needs. */
    CHOICES,
    /**
     * Also what the caller could not settle: postponed goals that it could not wake, and choices
     * about variables that it cannot see. Recursion would pile those up in ever new answers.
     */
    HIDDEN_GOALS,
    /** Also all other postponed goals. */
    GOALS,
    /** Also separate equations from tuples, so that relations can be closed. */
    EQUATIONS,
    /** Also split denials into the simple ones that answers show. */
    EVERYTHING
  }

  private final Constraints store;
  private final Level level;
  private final Term template;
  private final Cont next;

  /** Denials found to need splitting, which spares looking for each of them. */
  private final @Nullable Chain<Denial> candidates;

  private Settling(
      Constraints store,
      Level level,
      Term template,
      Cont next,
      @Nullable Chain<Denial> candidates) {
    this.store = store;
    this.level = level;
    this.template = template;
    this.next = next;
    this.candidates = candidates;
  }

  /** Settles, then continues. The template holds the variables that the caller can see. */
  public static Cont then(Constraints store, Level level, Term template, Cont next) {
    // A query in Prolog's order ends as in Prolog, which ignores the constraints that nobody sees.
    boolean inPrologsOrder = level == Level.EVERYTHING && store.m.supervisor.get() == null;
    boolean hides = level != Level.CHOICES && !inPrologsOrder && Theory.isInUse(store);
    Cont last = hides ? Cont.of(m -> HiddenValues.then(store, template, next)) : next;
    return store.log.get() == null ? last : new Settling(store, level, template, last, null);
  }

  @Override
  public @Nullable Cont run(Machine m) {
    // Choices multiply without a call being made, and the search has to see that time pass.
    if (--m.fuel < 0) {
      return Yield.then(m, this);
    }
    m.checkLimits();
    Denial undecided = leastChoice(m);
    if (undecided != null) {
      return split(m, undecided, this);
    }
    for (Chain<Denial> rest = candidates; rest != null; rest = rest.tail) {
      if (rest.head.isAlive()) {
        return split(m, rest.head, new Settling(store, level, template, next, rest.tail));
      }
    }
    Suspension postponed = level == Level.CHOICES ? null : postponed();
    if (postponed != null) {
      postponed.kill(m);
      return m.call(postponed.forced, this);
    }
    Chain<Denial> found = level == Level.CHOICES ? null : compound();
    return found == null ? next : new Settling(store, level, template, next, found);
  }

  private @Nullable Denial leastChoice(Machine m) {
    Chain<Denial> rest = store.undecided.trim(m);
    Denial best = null;
    for (int i = 0; rest != null && i < WINDOW; rest = rest.tail, i++) {
      int size = rest.head.normal.others().size();
      if (rest.head.isAlive() && (best == null || size <= best.normal.others().size())) {
        best = rest.head;
      }
    }
    return best;
  }

  private @Nullable Suspension postponed() {
    Set<Term> visible = null;
    int partlyHidden = 0;
    for (Constraint constraint : store.log.living()) {
      if (constraint instanceof Suspension goal && goal.forced != Atom.TRUE) {
        if (level != Level.HIDDEN_GOALS) {
          return goal;
        }
        visible = visible == null ? new HashSet<>(Terms.variables(template)) : visible;
        if (!Literals.mentions(goal.goal, visible)) {
          return goal;
        }
        if (!visible.containsAll(Terms.variables(goal.goal))
            && ++partlyHidden > MOST_PARTLY_HIDDEN) {
          return goal;
        }
      }
    }
    return null;
  }

  /** The reported denials that this level splits, oldest first. */
  private @Nullable Chain<Denial> compound() {
    Chain<Denial> found = null;
    List<Projection.Kept> kept = new Projection(store, template).denials;
    Set<Term> visible = new HashSet<>(Terms.variables(template));
    for (int i = kept.size() - 1; i >= 0; i--) {
      Normal normal = kept.get(i).normal();
      boolean mixed = !normal.equations().isEmpty();
      boolean splits =
          mixed ? !normal.others().isEmpty() : normal.others().size() > 1 && closed(normal) != null;
      if (splits
          && (level.compareTo(mixed ? Level.EQUATIONS : Level.EVERYTHING) >= 0
              || !visible.containsAll(Literals.free(normal.term())))) {
        found = new Chain<>(kept.get(i).source(), found);
      }
    }
    return found;
  }

  /** A literal without universals, whose truth does not depend on the others. */
  private static @Nullable Term closed(Normal normal) {
    for (Term literal : normal.others()) {
      if (literal != Literals.UNDEFINED && !Literals.mentions(literal, normal.universals())) {
        return literal;
      }
    }
    return null;
  }

  /** Either one part of the denial is false, or the rest is. */
  private @Nullable Cont split(Machine m, Denial denial, Cont after) {
    denial.kill(m);
    Normal normal = Normal.of(store, denial.normal.term());
    if (normal == null) {
      return after;
    }
    if (!normal.equations().isEmpty() && !normal.others().isEmpty()) {
      return splitEquations(m, normal, after);
    }
    Term literal = closed(normal);
    if (normal.others().size() < 2 || literal == null) {
      requireDecidable(normal);
      store.enqueue(normal.term(), null);
      return propagate(after);
    }
    UnknownRelation.Fact fact = Denial.fact(literal);
    m.push(
        Cont.of(
            again -> {
              if (fact != null) {
                (literal.is(Literals.HOLDS) ? fact.triedFalse : fact.triedTrue).set(m, true);
                store.wakeAll(fact.watchers);
              } else if (Literals.isDisequality(literal)) {
                store.enqueue(literal, null);
              }
              store.enqueue(normal.replacing(literal, null), null);
              return propagate(after);
            }));
    store.refute(literal);
    return propagate(after);
  }

  private static void requireDecidable(Normal normal) {
    boolean waits = !normal.equations().isEmpty();
    boolean aboutAll = false;
    for (Term literal : normal.others()) {
      waits |= literal.is(Literals.HOLDS);
      aboutAll |=
          !Literals.isDisequality(literal) && Literals.mentions(literal, normal.universals());
    }
    if (aboutAll && !waits) {
      throw Constraints.undecidable(
          normal.term(), "it needs an unknown relation to hold for every individual");
    }
  }

  private @Nullable Cont splitEquations(Machine m, Normal normal, Cont after) {
    Set<Term> remaining = new LinkedHashSet<>(normal.universals());
    Terms.variables(Terms.list(normal.equations())).forEach(remaining::remove);
    List<Term> solved = new ArrayList<>(normal.universals());
    solved.removeAll(remaining);
    m.push(
        Cont.of(
            again -> {
              normal.equations().forEach(equation -> store.enqueue(equation, null));
              store.enqueue(Literals.deny(new ArrayList<>(remaining), normal.others()), null);
              return propagate(after);
            }));
    store.enqueue(Literals.deny(solved, normal.equations()), null);
    return propagate(after);
  }

  private @Nullable Cont propagate(Cont after) {
    store.splitting = true;
    try {
      return store.propagate() ? after : null;
    } finally {
      store.splitting = false;
    }
  }
}
