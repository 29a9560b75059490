package dev.extenso.grounding;

import dev.extenso.circuit.Linear;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A term outside the machine, with its constraints and quantities. Equal ones are variants. */
public final class Portable {
  public final Snapshot snapshot;

  /** For each slot, its sum if it is a quantity. The list is empty if none is. */
  public final List<@Nullable Linear> sums;

  private Portable(Snapshot snapshot, List<@Nullable Linear> sums) {
    this.snapshot = snapshot;
    this.sums = sums;
  }

  static Portable of(Round round, Term term) {
    Machine m = round.m;
    List<@Nullable Linear> sums = List.of();
    Term plain = term;
    if (round.hasQuantities && Quantity.within(term) != null) {
      sums = new ArrayList<>();
      Map<Term, Term> renamed = new HashMap<>();
      for (Var variable : Terms.variables(term)) {
        sums.add(variable instanceof Quantity quantity ? quantity.sum : null);
        renamed.put(variable, variable instanceof Quantity ? m.newVar() : variable);
      }
      plain = Terms.map(term, leaf -> renamed.getOrDefault(leaf, leaf));
    }
    return new Portable(Snapshot.of(m, plain), sums);
  }

  /** Unifies a new copy with a term. */
  boolean unify(Round round, Term target) {
    if (sums.isEmpty()) {
      return snapshot.unify(round.m, target);
    }
    Term copy = instance(round);
    return copy != null && round.m.unify(copy, target);
  }

  @Nullable Term instance(Round round) {
    Term copy = snapshot.instance(round.m);
    List<Var> variables = copy == null || sums.isEmpty() ? List.of() : Terms.variables(copy);
    for (int i = 0; i < variables.size(); i++) {
      Linear sum = sums.get(i);
      if (sum != null) {
        round.m.bind(variables.get(i), Quantity.of(round, sum));
      }
    }
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Portable that
        && snapshot.stored.equals(that.snapshot.stored)
        && sums.equals(that.sums);
  }

  @Override
  public int hashCode() {
    return snapshot.stored.hashCode() + sums.hashCode();
  }
}
