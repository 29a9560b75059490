package dev.extenso.solving;

import dev.extenso.constraint.Literals;
import dev.extenso.graph.Ints;
import dev.extenso.grounding.Round;
import dev.extenso.grounding.Sought;
import dev.extenso.minimal.Candidate;
import dev.extenso.rules.Criterion;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The candidates of the relations that answers show, in the order in which answers show them. */
final class Roll {
  /** For each: its input, its tuple, and the position of its relation among the shown ones. */
  final Ints inputs = new Ints();

  final List<Struct> tuples = new ArrayList<>();
  final Ints owners = new Ints();

  /** The first so many may be left undecided. */
  final int partial;

  private final BitSet open = new BitSet();
  private final Problem problem;

  /**
   * Takes the candidates that are not excluded. A plain goal leaves open the relations that nothing
   * ranges over, but if values are {@code pending} it decides all their candidates.
   */
  Roll(Problem problem, Round round, List<Sought> visible, BitSet excluded, boolean pending) {
    this.problem = problem;
    boolean mayBeOpen = problem.criterion == Criterion.PLAIN;
    for (int i = 0; i < visible.size(); i++) {
      open.set(i, mayBeOpen && !visible.get(i).isBounded() && !visible.get(i).wasRanged());
    }
    open.stream().forEach(i -> add(round, visible.get(i), i, excluded));
    partial = pending ? 0 : inputs.size();
    IntStream.range(0, visible.size())
        .filter(i -> !open.get(i))
        .forEach(i -> add(round, visible.get(i), i, excluded));
  }

  private void add(Round round, Sought relation, int owner, BitSet excluded) {
    List<Struct> candidates = relation.candidates();
    for (int position :
        IntStream.range(0, candidates.size())
            .boxed()
            .sorted(Comparator.comparing(candidates::get, Order::compare))
            .toList()) {
      int input = round.input(relation, position);
      if (!excluded.get(input)) {
        inputs.add(input);
        tuples.add(candidates.get(position));
        owners.add(owner);
      }
    }
  }

  boolean hasOpen() {
    return !open.isEmpty();
  }

  /**
   * An answer: the values of its individuals, which have slots, and the positions of the candidates
   * that it has and lacks.
   */
  Candidate result(
      Struct individuals, List<Term> constraints, int[] in, int[] out, boolean undefined) {
    Term[] values = Arrays.copyOf(individuals.args(), problem.template.arity());
    List<Term> literals = new ArrayList<>();
    int owner = 0;
    BitSet closed = new BitSet();
    for (int at = problem.relations.nextSetBit(0);
        at >= 0;
        at = problem.relations.nextSetBit(at + 1), owner++) {
      List<Term> held = of(owner, in);
      closed.set(at, !open.get(owner));
      Term relation = open.get(owner) ? new Slot(-1 - at) : Terms.list(held);
      values[at] = relation;
      if (open.get(owner)) {
        held.forEach(tuple -> literals.add(Struct.of(Literals.HOLDS, relation, tuple)));
        of(owner, out)
            .forEach(
                tuple ->
                    literals.add(
                        Literals.deny(
                            List.of(), List.of(Struct.of(Literals.HOLDS, relation, tuple)))));
      }
    }
    literals.addAll(constraints);
    Struct all = Struct.of(problem.template.functor, values);
    return new Candidate(all, closed, literals, undefined, all.ground);
  }

  private List<Term> of(int owner, int[] positions) {
    List<Term> found = new ArrayList<>();
    for (int position : positions) {
      if (owners.get(position) == owner) {
        found.add(tuples.get(position));
      }
    }
    return found;
  }
}
