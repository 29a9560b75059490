package dev.extenso.grounding;

import dev.extenso.circuit.Circuit;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.graph.Ints;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Grounds the applications of a relation being solved for. */
final class Applications {
  private Applications() {}

  /** Whether a call has a ground tuple of individuals. */
  static boolean isPlain(Struct call) {
    return Terms.isGround(call) && !UnknownRelation.isHigherOrder(Symbol.tuple(call));
  }

  static int literal(Round round, Struct call) {
    Sought relation = round.groundwork.of(call);
    Stored tuple = Stored.of(Symbol.tuple(call));
    if (relation.isBounded() && !relation.isCandidate(tuple)) {
      return Circuit.FALSE;
    }
    if (Symbol.sign(call) != Symbol.HARMS || round.groundwork.keepsAll) {
      round.addCandidate(relation, tuple);
    }
    return round.input(relation, tuple);
  }

  static @Nullable Cont ask(Proof proof, Struct call) {
    Round round = proof.round;
    Struct tuple = Symbol.tuple(call);
    Quantity quantity = round.hasQuantities ? Quantity.within(tuple) : null;
    if (quantity != null) {
      return quantity.enumerate(proof);
    }
    if (UnknownRelation.isHigherOrder(tuple) && !Members.isExtensional(tuple)) {
      return byExtension(proof, call, tuple);
    }
    if (Terms.isGround(tuple)) {
      return round.assume(literal(round, call)) ? proof.rest() : null;
    }
    Sought relation = round.groundwork.of(call);
    if (!relation.isBounded() && Symbol.sign(call) != Symbol.HARMS) {
      if (proof.mayWait()) {
        return proof.skip(null);
      }
      proof.frame.table().open = true;
      relation.lacksCandidates = true;
    }
    return new Ranging(round, relation, tuple, proof.frame.isOrdered(), proof.rest());
  }

  /** A predicate in a tuple counts by its extension. */
  private static @Nullable Cont byExtension(Proof proof, Struct call, Struct tuple) {
    for (Term arg : tuple.args()) {
      if (Symbol.isWithin(arg) || (Closure.is(arg.deref()) && !Terms.isGround(arg))) {
        return proof.skip(
            PrologError.undecidable(
                Atom.of("..."), "an unknown relation is applied to a predicate that is not known"));
      }
    }
    return Members.extensional(
        proof.round.m,
        tuple,
        closed ->
            proof.instead(
                Closure.extend(
                    Symbol.INSTANCE.goal(call.arg(0), call.arg(1)), Arrays.asList(closed.args()))));
  }

  /** Takes each candidate that matches a tuple, even one that is added meanwhile. */
  private static final class Ranging extends Cont {
    private final Round round;
    private final Sought relation;
    private final Struct tuple;
    private final Ints positions;
    private final Cont next;
    private int at;

    Ranging(Round round, Sought relation, Struct tuple, boolean inOrder, Cont next) {
      this.round = round;
      this.relation = relation;
      this.tuple = tuple;
      this.next = next;
      positions = inOrder ? relation.matchingInOrder(tuple) : relation.matching(tuple);
      if (inOrder) {
        relation.noteRanged();
      }
    }

    @Override
    public @Nullable Cont run(Machine m) {
      if (at == positions.size()) {
        relation.noteRanged();
        return null;
      }
      int position = positions.get(at++);
      m.push(this);
      return m.unify(tuple, relation.candidates().get(position))
              && round.assume(round.input(relation, position))
          ? next
          : null;
    }
  }
}
