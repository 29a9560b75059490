package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A most general unifier under construction, with the occurs check. Variables are slots. */
final class Unifier {
  private final Map<Integer, Term> bindings = new HashMap<>();
  private final List<Integer> trail = new ArrayList<>();
  private final ArrayDeque<Term> later = new ArrayDeque<>();
  private final Watch watch;

  Unifier(Watch watch) {
    this.watch = watch;
  }

  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      bindings.remove(trail.remove(trail.size() - 1));
    }
  }

  /** Of two variables, the younger (the more negative) is bound, so that the goal's names last. */
  boolean unify(Term left, Term right) {
    boolean unified = step(follow(left), follow(right));
    while (unified && !later.isEmpty()) {
      unified = step(follow(later.pop()), follow(later.pop()));
    }
    later.clear();
    return unified;
  }

  private boolean step(Term a, Term b) {
    watch.tick();
    if (a.equals(b)) {
      return true;
    } else if (a instanceof Slot x && !(b instanceof Slot y && y.index < x.index)) {
      return bind(x, b);
    } else if (b instanceof Slot y) {
      return bind(y, a);
    } else if (a instanceof Struct s && b instanceof Struct t && s.functor == t.functor) {
      for (int i = s.arity() - 1; i >= 0; i--) {
        later.push(t.arg(i));
        later.push(s.arg(i));
      }
      return true;
    }
    return false;
  }

  private boolean bind(Slot variable, Term value) {
    if (value instanceof Struct && Terms.anyLeaf(resolve(value), variable::equals)) {
      return false;
    }
    bindings.put(variable.index, value);
    trail.add(variable.index);
    return true;
  }

  /** The term with every binding applied. */
  Term resolve(Term term) {
    watch.tick();
    Term value = follow(term);
    return value instanceof Struct && !bindings.isEmpty() ? Terms.map(value, this::resolve) : value;
  }

  private Term follow(Term term) {
    Term current = term;
    while (current instanceof Slot slot) {
      Term value = bindings.get(slot.index);
      if (value == null) {
        break;
      }
      current = value;
    }
    return current;
  }

  /**
   * The bindings in the order in which they were made, with none of their variables on the right.
   */
  Map<Integer, Expr> substitution() {
    Map<Integer, Expr> theta = new LinkedHashMap<>();
    for (int index : trail) {
      theta.put(index, new Expr.Individual(resolve(new Slot(index))));
    }
    return theta;
  }
}
