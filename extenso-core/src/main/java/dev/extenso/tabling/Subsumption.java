package dev.extenso.tabling;

import dev.extenso.constraint.Literals;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An answer, as far as it takes to tell whether another is an instance of it. Its variables are
 * slots.
 */
public record Subsumption(Struct values, List<Term> literals) {
  /** Drops the undefined answers that are instances of a true one. */
  static void dropCovered(List<TableAnswer> answers) {
    List<Subsumption> general = new ArrayList<>();
    for (TableAnswer answer : answers) {
      if (answer.status == TableAnswer.Status.TRUE && answer.value.stored.slots > 0) {
        general.add(of(answer));
      }
    }
    for (TableAnswer answer : answers) {
      for (int i = 0; i < general.size() && answer.isUndefined(); i++) {
        if (general.get(i).covers(of(answer), new BitSet())) {
          answer.status = TableAnswer.Status.DROPPED;
        }
      }
    }
  }

  private static Subsumption of(TableAnswer answer) {
    List<Term> literals = new ArrayList<>(answer.value.literals());
    literals.removeIf(literal -> literal.is(Literals.UNKNOWN));
    return new Subsumption((Struct) answer.value.term(), literals);
  }

  /**
   * Whether the other is an instance of this.
   *
   * @param relations the values that are lists of tuples, of which the other may have more
   */
  public boolean covers(Subsumption other, BitSet relations) {
    List<Term> patterns = new ArrayList<>();
    List<List<Term>> choices = new ArrayList<>();
    for (int i = 0; i < values.arity(); i++) {
      if (relations.get(i)) {
        List<Term> theirs = Literals.items(other.values.arg(i));
        for (Term tuple : Literals.items(values.arg(i))) {
          patterns.add(tuple);
          choices.add(theirs);
        }
      } else {
        patterns.add(0, values.arg(i));
        choices.add(0, List.of(other.values.arg(i)));
      }
    }
    int[] tried = new int[patterns.size() + 1];
    ArrayDeque<Map<Term, Term>> bindings = new ArrayDeque<>(List.of(Map.of()));
    while (!bindings.isEmpty()) {
      int at = bindings.size() - 1;
      if (at == patterns.size() && keepsConstraints(new HashMap<>(bindings.element()), other)) {
        return true;
      }
      if (at == patterns.size() || tried[at] == choices.get(at).size()) {
        tried[at] = 0;
        bindings.pop();
        continue;
      }
      Map<Term, Term> more = new HashMap<>(bindings.element());
      if (matches(patterns.get(at), choices.get(at).get(tried[at]++), more)) {
        bindings.push(more);
      }
    }
    return false;
  }

  /**
   * Whether each of this answer's constraints, so instantiated, is met or is one of the other's.
   */
  private boolean keepsConstraints(Map<Term, Term> bindings, Subsumption other) {
    for (Term literal : literals) {
      boolean kept = false;
      for (Term theirs : other.literals) {
        Map<Term, Term> more = new HashMap<>(bindings);
        if (!kept && matches(literal, theirs, more)) {
          kept = true;
          bindings.putAll(more);
        }
      }
      if (!kept && literal.is(Literals.DENY)) {
        for (Term part : Literals.items(((Struct) literal).arg(1))) {
          Term instance = Terms.map(part, leaf -> bindings.getOrDefault(leaf, leaf));
          kept |=
              instance instanceof Struct.S2 equation
                  && equation.functor == Functor.EQUALS
                  && equation.ground
                  && !Order.identical(equation.a0, equation.a1);
        }
      }
      if (!kept) {
        return false;
      }
    }
    return true;
  }

  private static boolean matches(Term pattern, Term term, Map<Term, Term> bindings) {
    ArrayDeque<Term> pairs = new ArrayDeque<>(List.of(pattern, term));
    while (!pairs.isEmpty()) {
      Term general = pairs.pop();
      Term special = pairs.pop();
      if (general instanceof Slot) {
        Term known = bindings.putIfAbsent(general, special);
        if (known != null && !Order.identical(known, special)) {
          return false;
        }
      } else if (general instanceof Struct x
          && special instanceof Struct y
          && x.functor == y.functor) {
        for (int i = 0; i < x.arity(); i++) {
          pairs.push(y.arg(i));
          pairs.push(x.arg(i));
        }
      } else if (!general.equals(special)) {
        return false;
      }
    }
    return true;
  }
}
