package dev.extenso.grounding;

import dev.extenso.analysis.Survey;
import dev.extenso.circuit.Circuit;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Stored;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.RelationMark;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the relations that a rule has for itself. Each is quantified over the rest of the proof
 * that makes it.
 */
final class Locals {

  private Locals() {}

  /** A variable that a goal declares or uses as a relation, or null. */
  static @Nullable Var undeclared(Script script, Struct goal) {
    if (script.procedure instanceof Primitive primitive) {
      boolean uses =
          primitive.kind == Primitive.Kind.APPLY || primitive.kind == Primitive.Kind.RELATION;
      return uses
              && goal.arg(0).deref() instanceof Var variable
              && !(variable instanceof UnknownRelation)
          ? variable
          : null;
    }
    for (int position : script.predicates) {
      if (goal.arg(position).deref() instanceof Var variable
          && !(variable instanceof UnknownRelation)) {
        return variable;
      }
    }
    return null;
  }

  /**
   * Whether a polymorphic goal may hand one of its variables to a predicate that takes a relation.
   */
  static boolean mayMakeRelation(Struct goal) {
    return !Terms.isGround(goal) && Survey.takesRelations(goal);
  }

  static @Nullable Cont declare(Proof proof, Struct goal, Var variable) {
    Round round = proof.round;
    Machine m = round.m;
    Frame frame = proof.frame;
    boolean declared = Primitive.is(goal, Primitive.Kind.RELATION);
    List<Struct> goals = proof.remaining();
    if (Survey.of(goals, Set.of(variable)).closesFirst()) {
      UnknownRelation.of(m, variable);
      return proof;
    }
    if (Terms.anyLeaf(frame.head(), leaf -> leaf == variable)) {
      int position =
          Arrays.stream(((Struct) frame.head()).args()).map(Term::deref).toList().indexOf(variable);
      frame.table().relation = position;
      frame.table().opaque |= position < 0;
      return null;
    }
    if (frame.isOrdered()) {
      return RealRun.instead(proof);
    }
    Term serial = Int.of(Terms.variables(Terms.list(goals)).indexOf(variable));
    Object place =
        List.of(
            new Stored(frame.table().key, 0),
            serial,
            Portable.of(round, Terms.list(goals, frame.head())));
    Sought relation = round.groundwork.local(place, declared ? RelationMark.name(goal) : "_");
    if (relation.isBounded()) {
      relation.unbound();
    }
    if (declared && RelationMark.arity(goal) == 0) {
      relation.bound(List.of(UnknownRelation.tuple(MetaCall.NONE)));
    } else {
      Struct symbol = Symbol.of(relation);
      Bounds.find(
          round.groundwork,
          relation,
          Terms.map(Terms.list(goals), leaf -> leaf == variable ? symbol : leaf));
    }
    m.bind(variable, Symbol.of(relation));
    if (frame.table() == round.subgoals.root) {
      round.hidden.add(relation);
    } else {
      round.premises.set(m, new Premise(Circuit.TRUE, relation, round.premises.get()));
    }
    return proof;
  }
}
