package dev.extenso.constraint;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that limits a variable's values, perhaps to none. The engine otherwise takes a
 * variable that nobody can see to be free, so this gives it the means to make sure.
 */
public abstract class Theory<T> extends Attribute<T> {
  protected Theory() {}

  /** Puts the attribute on a variable that does not have it. */
  protected final void restrict(Machine m, Var variable, T value) {
    put(m, variable, value);
    Constraints.of(m).restricted.add(m, (AttributedVar) variable.deref());
  }

  /** Whether the value allows finitely many terms. */
  protected abstract boolean isFinite(T value);

  /** Whether a residual goal only says which values one variable can have. */
  protected abstract boolean isDomain(Term residual);

  /** Whether a residual goal is such a domain, with finitely many values. */
  protected abstract boolean isFiniteDomain(Term residual);

  /** Equal for variables that are constrained alike, and as a rule only for those. */
  protected abstract long fingerprint(Var variable, T value);

  /**
   * Binds some variables in each way that their constraints allow. If that may have no end, it
   * gives some ways and then raises an error.
   */
  protected abstract Cont enumerate(Machine m, List<Var> variables, Cont next);

  /** A residual goal that says that some equations and residuals do not all hold, or null. */
  protected abstract @Nullable Term complement(List<Term> equations, List<Term> residuals);

  /** Whether a branch has any variable that a theory restricts. */
  public static boolean isInUse(Constraints store) {
    return store.restricted.get() != null;
  }

  /** The theory that restricts a dereferenced term, if one does. */
  static @Nullable Theory<?> of(Term term) {
    return term instanceof AttributedVar variable ? variable.theory() : null;
  }

  /** Zero for a variable that no theory restricts. */
  public static long fingerprint(Var variable) {
    Theory<?> theory = of(variable);
    return theory == null ? 0 : theory.fingerprintOf(variable) << 1 | 1;
  }

  private long fingerprintOf(Var variable) {
    return fingerprint(variable, Objects.requireNonNull(get(variable)));
  }

  private boolean hasFinite(Var variable) {
    return isFinite(Objects.requireNonNull(get(variable)));
  }

  /**
   * Goes through the values of a term's first variable that has finitely many; null if none has.
   */
  public static @Nullable Cont byCases(Machine m, Term term, Cont next) {
    for (Var variable : Terms.variables(term)) {
      Theory<?> theory = of(variable);
      if (theory != null && theory.hasFinite(variable)) {
        return theory.enumerate(m, List.of(variable), next);
      }
    }
    return null;
  }

  /** Whether a literal is a residual goal of a theory. */
  public static boolean states(Term literal) {
    return literal.is(Literals.WHEN) && Literals.first(literal) instanceof Theory;
  }

  /**
   * A literal that denies some literals, one of which a theory states; null if it has none such.
   */
  public static @Nullable Term deny(List<Term> literals) {
    Theory<?> theory = null;
    List<Term> equations = new ArrayList<>();
    List<Term> residuals = new ArrayList<>();
    for (Term literal : literals) {
      if (literal.is(Functor.EQUALS)) {
        equations.add(literal);
      } else if (states(literal) && (theory == null || theory == Literals.first(literal))) {
        theory = (Theory<?>) Literals.first(literal);
        residuals.add(Literals.second(literal));
      } else {
        return null;
      }
    }
    Term goal = Objects.requireNonNull(theory).complement(equations, residuals);
    return goal == null ? null : Struct.of(Literals.WHEN, theory, goal, Atom.TRUE);
  }
}
