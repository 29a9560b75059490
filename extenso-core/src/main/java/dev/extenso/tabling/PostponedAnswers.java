package dev.extenso.tabling;

import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A table's answers that leave negations postponed. Recursion can gather those in every
 * combination, so an answer that only adds to the conditions of an earlier one is left out.
 */
final class PostponedAnswers {
  /** How many answers with the same values a new one is compared with. */
  private static final int MOST_COMPARED = 256;

  private final Map<Stored, List<TableAnswer>> byValues = new HashMap<>();

  static boolean postpones(Snapshot value) {
    for (Term literal : value.literals()) {
      if (literal.is(Literals.WHEN) && ((Struct) literal).arg(2) != Atom.TRUE) {
        return true;
      }
    }
    return false;
  }

  /** Takes a new answer, unless an earlier one says as much. */
  boolean admit(TableAnswer answer) {
    Set<Term> literals = new TreeSet<>(Order::compare);
    literals.addAll(answer.value.literals());
    List<TableAnswer> earlier =
        byValues.computeIfAbsent(Stored.of(answer.value.term()), key -> new ArrayList<>());
    for (TableAnswer other : earlier) {
      if (other.status == TableAnswer.Status.TRUE && literals.containsAll(other.value.literals())) {
        return false;
      }
    }
    if (earlier.size() < MOST_COMPARED) {
      earlier.add(answer);
    }
    return true;
  }
}
