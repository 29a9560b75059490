package dev.extenso.minimal;

import dev.extenso.constraint.Literals;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stored;
import dev.extenso.minimal.Recheck.Outcome;
import dev.extenso.negation.Negation;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Ground answers that were found while a smaller one could still come. Each is held back until the
 * goal has failed on the relations within it, or until all answers have been found.
 */
final class HeldCandidates {
  private static final long FIRST_STEPS = 1_000_000;

  /** How many smaller relations one turn tries, beyond those that lack just one tuple. */
  private static final int MORE_IN_A_TURN = 256;

  private static final class Doubt {
    final Candidate candidate;
    final ArrayDeque<Struct> untried = new ArrayDeque<>();
    final Set<Stored> seen = new HashSet<>();
    long steps = FIRST_STEPS;

    Doubt(Candidate candidate) {
      this.candidate = candidate;
    }

    void addSmaller(Struct values) {
      BitSet relations = candidate.relations();
      for (int i = relations.nextSetBit(0); i >= 0; i = relations.nextSetBit(i + 1)) {
        List<Term> tuples = Literals.items(values.arg(i));
        for (int j = 0; j < tuples.size(); j++) {
          List<Term> fewer = new ArrayList<>(tuples);
          fewer.remove(j);
          Struct smaller = Candidate.with(values, i, fewer);
          if (seen.add(Stored.of(smaller))) {
            untried.add(smaller);
          }
        }
      }
    }
  }

  private final Machine m;
  private final BiFunction<Struct, Long, Outcome> goal;
  private final ArrayDeque<Doubt> held = new ArrayDeque<>();

  /** The steps that the search has taken since a held answer had a turn. */
  private long credit;

  private final boolean ordered;

  /**
   * Takes a way to run the goal on given values, for so many steps, and whether anything in it
   * depends on order.
   */
  HeldCandidates(Machine m, BiFunction<Struct, Long, Outcome> goal, boolean ordered) {
    this.ordered = ordered;
    this.m = m;
    this.goal = goal;
  }

  /** Returns the answer if it is minimal. If that is not known yet, holds it. */
  @Nullable Candidate examine(Candidate candidate) {
    Doubt doubt = new Doubt(candidate);
    doubt.addSmaller(candidate.values());
    return turn(doubt, doubt.untried.size() + MORE_IN_A_TURN);
  }

  /** Returns a held answer, if the steps that the search has taken pay for showing it minimal. */
  @Nullable Candidate retry(long steps) {
    credit += steps;
    if (held.isEmpty() || credit < held.element().steps) {
      return null;
    }
    credit = 0;
    return turn(held.remove(), MORE_IN_A_TURN);
  }

  /** Once the search has ended: the smallest answer still held, or null. */
  @Nullable Candidate release() {
    Doubt smallest =
        held.stream().min(Comparator.comparingInt(doubt -> doubt.candidate.size())).orElse(null);
    return smallest != null && held.remove(smallest) ? smallest.candidate : null;
  }

  private @Nullable Candidate turn(Doubt doubt, int tries) {
    for (int i = 0; i < tries && !doubt.untried.isEmpty(); i++) {
      Struct values = doubt.untried.remove();
      Outcome outcome = goal.apply(values, doubt.steps);
      if (outcome == Outcome.TRUE
          || (outcome == Outcome.UNDEFINED && doubt.candidate.undefined())) {
        return null;
      }
      if (outcome == Outcome.UNKNOWN) {
        doubt.untried.add(values);
        doubt.steps *= 2;
        break;
      }
      // Under negation a relation can fail although a smaller one does not.
      if (ordered || Negation.wasUsed(m)) {
        doubt.addSmaller(values);
      }
    }
    if (doubt.untried.isEmpty()) {
      return doubt.candidate;
    }
    held.add(doubt);
    return null;
  }
}
