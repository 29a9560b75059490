package dev.extenso.engine;

import dev.extenso.builtins.control.Coroutines;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.grounding.Members;
import dev.extenso.term.Atomic;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One answer, outside the machine. Its variables are slots, numbered across the whole solution.
 *
 * @param values one for each reported variable. An unknown relation is a slot.
 * @param relations what is known of each unknown relation; one that is absent has no tuples yet
 * @param constraints goals: {@code dif(A, B)}, {@code not(Goal)}, {@code freeze(X, Goal)} and
 *     {@code when(Condition, Goal)}, in which {@code '$apply'(R, Args...)} stands for {@code
 *     R(Args...)}
 * @param slots more than any slot's index, except for variables local to a frozen goal
 */
public record Solution(
    List<Term> values,
    Map<Slot, Tuples> relations,
    List<Term> constraints,
    boolean undefined,
    int slots) {
  /**
   * The tuples of an unknown relation, each once: ground ones in standard order, then the others as
   * the proof first used them. A relation of type {@code o} is true if it has the empty tuple.
   *
   * <p>An argument of a predicate type is a slot, for another unknown relation, or a predicate
   * value as it was given, whose tuples {@link Engine#enumerate} finds.
   *
   * @param closed whether it holds nothing else
   */
  public record Tuples(List<Struct> tuples, boolean closed) {}

  static Solution of(Snapshot snapshot, boolean undefined) {
    Term[] values = ((Struct) snapshot.term()).args();
    if (!snapshot.isConstrained() && areConstants(values)) {
      return new Solution(Arrays.asList(values), Map.of(), List.of(), undefined, 0);
    }
    Map<Slot, Tuples> relations = new LinkedHashMap<>();
    int slots = snapshot.stored.slots;
    for (int i = 0; i < values.length; i++) {
      List<Term> members = Members.tuples(values[i]);
      if (members != null) {
        Slot relation = new Slot(slots++);
        relations.put(relation, new Tuples(new ArrayList<>(), true));
        members.forEach(tuple -> tuples(relations, relation).add((Struct) tuple));
        values[i] = relation;
      }
    }
    for (Term item : snapshot.literals()) {
      if (item instanceof Struct literal && literal.functor == Literals.HOLDS) {
        tuples(relations, literal.arg(0)).add((Struct) literal.arg(1));
      }
    }
    return new Solution(Arrays.asList(values), relations, constraints(snapshot), undefined, slots);
  }

  /** The goals that a snapshot's constraints are shown as. */
  public static List<Term> constraints(Snapshot snapshot) {
    List<Term> constraints = new ArrayList<>();
    for (Term item : snapshot.literals()) {
      if (item.is(Literals.DENY)) {
        constraints.add(Literals.goal(item));
      } else if (item.is(Literals.WHEN)) {
        constraints.add(Coroutines.shown((Struct) item));
      }
    }
    return constraints;
  }

  private static boolean areConstants(Term[] values) {
    for (Term value : values) {
      if (!(value instanceof Atomic)) {
        return false;
      }
    }
    return true;
  }

  private static List<Struct> tuples(Map<Slot, Tuples> relations, Term relation) {
    return relations
        .computeIfAbsent((Slot) relation, key -> new Tuples(new ArrayList<>(), false))
        .tuples();
  }
}
