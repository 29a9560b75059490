package dev.extenso.constraint;

import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A denial after its equations have been solved and its decided literals removed.
 *
 * <pre>
 * for all U: not (f(X, U) = f(a, b), R(U), R(c))      with R(c) known
 * becomes    not (X = a, R(b))
 * </pre>
 */
record Normal(Set<Term> universals, List<Term> equations, List<Term> others) {
  private enum Status {
    TRUE,
    FALSE,
    OPEN
  }

  /** Null if the denial holds whatever happens next. */
  static @Nullable Normal of(Constraints store, Struct denial) {
    Struct fresh = Literals.rename(store.m, denial);
    Set<Term> universals = new LinkedHashSet<>(Literals.universals(fresh));
    List<Term> body = Literals.body(fresh);
    for (Term literal : body) {
      Term denied = Literals.deniedTuple(literal);
      if (denied != null || literal.is(Literals.HOLDS)) {
        store.constrain(denied == null ? literal : denied, universals);
      }
    }
    Trial trial = new Trial(universals);
    List<Term> others = new ArrayList<>();
    boolean possible = trial.unifyAll(body);
    for (int i = 0; possible && i < body.size(); i++) {
      Term literal = body.get(i);
      Status status = literal.is(Functor.EQUALS) ? Status.TRUE : status(store, literal);
      possible = status != Status.FALSE;
      if (status == Status.OPEN && !repeats(literal, others)) {
        others.add(literal);
      }
    }
    List<Term> equations = trial.undo();
    if (!possible) {
      return null;
    }
    equations.replaceAll(Terms::resolve);
    others.replaceAll(Terms::resolve);
    if (!universals.isEmpty()) {
      Set<Term> used = new HashSet<>(Terms.variables(Terms.list(others, Terms.list(equations))));
      universals.retainAll(used);
    }
    return new Normal(universals, equations, others);
  }

  private static boolean repeats(Term literal, List<Term> earlier) {
    for (int i = Math.max(0, earlier.size() - 16); i < earlier.size(); i++) {
      if (Order.identical(earlier.get(i), literal)) {
        return true;
      }
    }
    return false;
  }

  private static Status status(Constraints store, Term literal) {
    Term denied = Literals.deniedTuple(literal);
    if (denied != null || literal.is(Literals.HOLDS)) {
      Term tuple = denied == null ? literal : denied;
      UnknownRelation relation = (UnknownRelation) Literals.first(tuple);
      UnknownRelation.Fact fact = relation.fact(Literals.second(tuple));
      if ((fact != null && fact.holds.get() != null)
          || UnknownRelation.contains(relation.loose.get(), Literals.second(tuple))) {
        return denied == null ? Status.TRUE : Status.FALSE;
      }
      if (fact != null && fact.denied.get() != null) {
        return denied == null ? Status.FALSE : Status.TRUE;
      }
      // Another branch refutes this literal, so this one need not.
      boolean tried =
          fact != null && (denied == null ? fact.triedFalse : fact.triedTrue).get() != null;
      return tried && store.splitting ? Status.TRUE : Status.OPEN;
    }
    if (Literals.isDisequality(literal)) {
      Struct fresh = Literals.rename(store.m, (Struct) literal);
      Trial trial = new Trial(new HashSet<>(Literals.universals(fresh)));
      boolean unifiable = trial.unifyAll(Literals.body(fresh));
      boolean needsMore = !trial.undo().isEmpty();
      return !unifiable ? Status.TRUE : needsMore ? Status.OPEN : Status.FALSE;
    }
    return Status.OPEN;
  }

  Struct term() {
    List<Term> body = new ArrayList<>(equations);
    body.addAll(others);
    return Literals.deny(new ArrayList<>(universals), body);
  }

  /** The denial without its equations and one of its other literals, with an equation instead. */
  Struct replacing(Term literal, @Nullable Term equation) {
    List<Term> body = new ArrayList<>(others);
    body.remove(literal);
    if (equation != null) {
      body.add(equation);
    }
    return Literals.deny(new ArrayList<>(universals), body);
  }
}
