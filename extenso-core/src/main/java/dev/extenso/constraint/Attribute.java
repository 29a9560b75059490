package dev.extenso.constraint;

import dev.extenso.machine.Attributed;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Order;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A client of attributed variables, which gives any of them a value that backtracking restores. It
 * is a term so that a {@link Snapshot} can name it; so it is shared, and keeps no machine's state.
 *
 * <p>The hooks run in the middle of a unification, and false makes that fail. They may unify and
 * put, but must leave calls and choices to {@link Machine#schedule}, having called {@link
 * Machine#expectWaking} when they put the attribute.
 */
public abstract class Attribute<T> extends Atomic {
  protected Attribute() {}

  /** Null unless the term is an unbound variable that has this attribute. */
  public final @Nullable T get(Term term) {
    return term.deref() instanceof AttributedVar variable ? variable.get(this) : null;
  }

  /** Sets the value on an unbound individual variable. Null removes it. */
  public final void put(Machine m, Term variable, @Nullable T value) {
    AttributedVar.of(m, (Var) variable.deref()).put(m, this, value);
    Constraints.of(m).advance();
  }

  /** Whether a dereferenced term is a variable with an attribute, or an unknown relation. */
  public static boolean anyOn(Term term) {
    return term instanceof AttributedVar variable
        ? variable.hasAttributes()
        : term instanceof Attributed;
  }

  /** The variables with attributes that are in a term, or that its constraints reach. */
  public static List<Var> reached(Machine m, Term term) {
    List<Var> found = new ArrayList<>();
    for (Term leaf : new Projection(Constraints.of(m), term).visible) {
      if (anyOn(leaf)) {
        found.add((Var) leaf);
      }
    }
    return found;
  }

  /**
   * Calls a goal, and unifies a term with the variables that it has constrained and left unbound.
   */
  public static @Nullable Cont noting(Machine m, Term goal, Term variables, Cont next) {
    Cell<Chain<Term>> noted = Constraints.of(m).attributed;
    Chain<Term> start = new Chain<>(Atom.NIL, noted.get());
    noted.set(m, start);
    return m.call(
        goal,
        Cont.of(
            done -> {
              Set<Term> found = new TreeSet<>(Order::compare);
              for (Chain<Term> rest = noted.get();
                  rest != null && rest != start;
                  rest = rest.tail) {
                if (anyOn(rest.head.deref())) {
                  found.add(rest.head.deref());
                }
              }
              if (start.tail == null) {
                noted.set(m, null);
              }
              return m.unify(variables, Terms.list(new ArrayList<>(found))) ? next : null;
            }));
  }

  /** A residual goal as copy_term/3 gives it. */
  public Term qualified(Term residual) {
    return residual;
  }

  /** A variable that had the value is now a term other than an individual variable. */
  protected abstract boolean bound(Machine m, T value, Term term);

  /** A variable that had the value is now another one, which keeps only its own attributes. */
  protected abstract boolean aliased(Machine m, T value, Var other);

  /** Goals that say what the value says, for answers to show and for copies to take along. */
  protected abstract List<Term> residuals(Var variable, T value);

  /** Imposes a copy of a residual goal, whose variables may be bound by now. */
  protected abstract boolean impose(Machine m, Term residual);
}
