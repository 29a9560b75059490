package dev.extenso.constraint;

import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/**
 * Unification that wakes nothing, to learn what equations would take. Universal variables are bound
 * in preference and stay bound; the bindings of the others are the answer, and are undone.
 */
final class Trial {
  private final Collection<Term> universals;
  private final List<Var> bound = new ArrayList<>();

  Trial(Collection<Term> universals) {
    this.universals = universals;
  }

  boolean unify(Term left, Term right) {
    ArrayDeque<Term> pairs = new ArrayDeque<>();
    Visits visits = new Visits();
    pairs.push(right);
    pairs.push(left);
    while (!pairs.isEmpty()) {
      Term a = pairs.pop().deref();
      Term b = pairs.pop().deref();
      if (a == b) {
        continue;
      }
      if (a instanceof Var || b instanceof Var) {
        boolean flip = !(a instanceof Var x) || (b instanceof Var y && yields(y, x));
        if (!bind((Var) (flip ? b : a), flip ? a : b)) {
          return false;
        }
      } else if (a instanceof Struct x && b instanceof Struct y && x.functor == y.functor) {
        for (int i = visits.enters(x, y) ? x.arity() - 1 : -1; i >= 0; i--) {
          pairs.push(y.arg(i));
          pairs.push(x.arg(i));
        }
      } else if (!a.equals(b)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the first variable is the one to bind. */
  private boolean yields(Var one, Var other) {
    boolean universal = universals.contains(one);
    return universal == universals.contains(other) ? one.id() < other.id() : universal;
  }

  private boolean bind(Var variable, Term value) {
    if (Terms.anyLeaf(value, leaf -> leaf == variable)) {
      return false;
    }
    variable.ref = value;
    if (!universals.contains(variable)) {
      bound.add(variable);
    }
    return true;
  }

  /** Unifies the equations among some literals. */
  boolean unifyAll(List<Term> literals) {
    for (Term literal : literals) {
      if (literal.is(Functor.EQUALS) && !unify(Literals.first(literal), Literals.second(literal))) {
        return false;
      }
    }
    return true;
  }

  /** Ends the trial, and returns the bindings that it needed as equations. */
  List<Term> undo() {
    List<Term> equations = new ArrayList<>();
    for (Var variable : bound) {
      equations.add(new Struct.S2(Functor.EQUALS, variable, Objects.requireNonNull(variable.ref)));
      variable.ref = null;
    }
    bound.clear();
    return equations;
  }
}
