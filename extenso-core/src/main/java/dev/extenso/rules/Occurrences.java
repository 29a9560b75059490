package dev.extenso.rules;

import dev.extenso.core.Expr;
import dev.extenso.core.Variable;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts how often each variable occurs free in an expression, in order of first occurrence. */
final class Occurrences {
  final Map<Integer, Integer> counts = new LinkedHashMap<>();

  private final boolean includeBound;

  private Occurrences(boolean includeBound) {
    this.includeBound = includeBound;
  }

  static Occurrences free(Expr expr) {
    Occurrences occurrences = new Occurrences(false);
    occurrences.add(expr);
    return occurrences;
  }

  /** Counts bound variables too, and a binder as an occurrence if it gives the variable a value. */
  static Occurrences all(List<Expr> exprs) {
    Occurrences occurrences = new Occurrences(true);
    occurrences.addAll(exprs);
    return occurrences;
  }

  void note(int variable) {
    counts.put(variable, count(variable) + 1);
  }

  int count(int variable) {
    return counts.getOrDefault(variable, 0);
  }

  private void note(Variable variable) {
    note(variable.index());
  }

  private void add(Term term) {
    if (!term.knownGround()) {
      Terms.eachLeaf(term, leaf -> note(((Slot) leaf).index));
    }
  }

  private void addAll(List<Expr> exprs) {
    for (Expr expr : exprs) {
      add(expr);
    }
  }

  private void add(Expr expr) {
    if (expr instanceof Expr.Individual individual) {
      add(individual.term());
    } else if (expr instanceof Expr.Apply apply) {
      add(apply.function());
      addAll(apply.arguments());
    } else if (expr instanceof Expr.And and) {
      addAll(and.parts());
    } else if (expr instanceof Expr.Or or) {
      addAll(or.parts());
    } else if (expr instanceof Expr.Equal equal) {
      add(equal.left());
      add(equal.right());
    } else if (expr instanceof Expr.Reference reference) {
      note(reference.variable());
    } else if (expr instanceof Expr.Known known) {
      note(known.variable());
    } else if (expr instanceof Expr.Named named) {
      add(named.term());
    } else if (expr instanceof Expr.Opaque opaque) {
      add(opaque.body());
    } else if (expr instanceof Expr.Conditional choice) {
      addAll(List.of(choice.condition(), choice.then(), choice.otherwise()));
    } else if (expr instanceof Expr.Lambda lambda) {
      add(lambda.body());
      bind(lambda.parameters(), true);
    } else if (expr instanceof Expr.Exists exists) {
      add(exists.body());
      bind(exists.variables(), false);
    }
  }

  private void bind(List<Variable> variables, boolean givesValue) {
    for (Variable variable : variables) {
      if (!includeBound) {
        counts.remove(variable.index());

      } else if (givesValue || variable.type().isPredicate()) {
        note(variable.index());
      }
    }
  }

  /** Whether a formula holds a cut that would cut the clause around it. */
  static boolean cuts(Expr expr) {
    if (expr instanceof Expr.Conditional choice) {
      return cuts(choice.then()) || cuts(choice.otherwise());
    } else if (expr instanceof Expr.Exists exists) {
      return cuts(exists.body());
    }
    List<Expr> parts =
        expr instanceof Expr.And and
            ? and.parts()
            : expr instanceof Expr.Or or ? or.parts() : List.of();
    for (Expr part : parts) {
      if (cuts(part)) {
        return true;
      }
    }
    return expr instanceof Expr.Cut;
  }
}
