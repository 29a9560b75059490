package dev.extenso.answer;

import dev.extenso.engine.Solution;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Variables of a sketch's own, which no machine sees, and unification that can be undone. */
final class Unknowns {
  private final List<Var> trail = new ArrayList<>();
  private long count;

  Var fresh() {
    return new Var(2 * count++);
  }

  /** More than the id of any variable so far. */
  long age() {
    return count;
  }

  /** The same solution with a fresh variable for each slot. */
  Copy copy(Solution solution) {
    Map<Term, Term> renamed = new HashMap<>();
    UnaryOperator<Term> rename = slot -> renamed.computeIfAbsent(slot, key -> fresh());
    Copy copy = new Copy(new ArrayList<>(), new LinkedHashMap<>(), new ArrayList<>());
    solution.values().forEach(value -> copy.values().add(Terms.map(value, rename)));
    solution
        .relations()
        .forEach(
            (slot, known) -> {
              List<Struct> tuples = new ArrayList<>();
              known.tuples().forEach(tuple -> tuples.add((Struct) Terms.map(tuple, rename)));
              copy.relations().put(rename.apply(slot), new Solution.Tuples(tuples, known.closed()));
            });
    solution.constraints().forEach(goal -> copy.constraints().add(Terms.map(goal, rename)));
    return copy;
  }

  record Copy(List<Term> values, Map<Term, Solution.Tuples> relations, List<Term> constraints) {}

  /** Of two variables, the younger is bound. */
  boolean unify(Term left, Term right) {
    ArrayDeque<Term> later = new ArrayDeque<>(List.of(left, right));
    Visits visits = new Visits();
    while (!later.isEmpty()) {
      Term a = later.pop().deref();
      Term b = later.pop().deref();
      if (a.equals(b)) {
        continue;
      }
      if (a instanceof Var x && !(b instanceof Var y && y.id() > x.id())) {
        if (!bind(x, b)) {
          return false;
        }
      } else if (b instanceof Var y) {
        if (!bind(y, a)) {
          return false;
        }
      } else if (a instanceof Struct x && b instanceof Struct y && x.functor == y.functor) {
        int arity = visits.enters(x, y) ? x.arity() : 0;
        for (int i = 0; i < arity; i++) {
          later.push(y.arg(i));
          later.push(x.arg(i));
        }
      } else {
        return false;
      }
    }
    return true;
  }

  private boolean bind(Var variable, Term value) {
    if (Terms.anyLeaf(value, leaf -> leaf == variable)) {
      return false;
    }
    variable.ref = value;
    trail.add(variable);
    return true;
  }

  /** The variables bound since the last {@link #keep} or {@link #undo}. */
  List<Var> bound() {
    return trail;
  }

  void keep() {
    trail.clear();
  }

  void undo() {
    trail.forEach(variable -> variable.ref = null);
    trail.clear();
  }
}
