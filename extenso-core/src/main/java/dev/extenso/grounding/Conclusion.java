package dev.extenso.grounding;

import dev.extenso.circuit.Circuit;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Settling;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Terms;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What happens where proofs end, or meet. */
final class Conclusion {
  private static final Functor MEETING = Functor.of("$meeting", 2);

  private Conclusion() {}

  /** Records the answer of a proof that has no goal left. */
  static @Nullable Cont reach(Round round, Frame frame) {
    Constraints store = Constraints.of(round.m);
    return store.version() == null
        ? record(round, frame)
        : Settling.then(
            store, Settling.Level.GOALS, frame.head(), Cont.of(m -> record(round, frame)));
  }

  private static @Nullable Cont record(Round round, Frame frame) {
    Subgoal table = frame.table();
    Quantity quantity = round.hasQuantities ? Quantity.within(frame.head()) : null;
    // A sum cannot leave the quantifier of a relation that it counts.
    if (quantity != null
        && (table == round.subgoals.root
            ? !round.groundwork.keepsSums
            : Premise.hasLocal(round.premises.get()))) {
      return quantity.enumerate(Cont.of(m -> record(round, frame)));
    }
    if (Constraints.of(round.m).conditions.get() != null) {
      round.assume(round.undefined());
    }
    int way = round.conjunction();
    if (way == Circuit.FALSE) {
      return null;
    }
    int before = table.answers.size();
    Subgoal.Outcome answer =
        table.isTest && before > 0
            ? table.answers.get(0)
            : table.outcome(Portable.of(round, frame.head()));
    answer.add(round.circuit, way);
    if (table.answers.size() > before) {
      round.count(answer.value);
    }
    Choice barrier = frame.barrier();
    if (way == Circuit.TRUE
        && barrier != null
        && (table.isTest || table.wanted == Subgoal.Wanted.FIRST)) {
      round.m.cut(barrier);
    }
    return null;
  }

  /** Lets only the first of the proofs with these goals left go on, and rest on any of them. */
  static @Nullable Cont join(Proof proof) {
    Round round = proof.round;
    Constraints store = Constraints.of(round.m);
    Proof rest = proof.rest();
    if (Premise.hasLocal(round.premises.get())
        || store.version() != null
        || store.conditions.get() != null) {
      return rest;
    }
    Portable state =
        Portable.of(round, Struct.of(MEETING, proof.frame.head(), Terms.list(rest.remaining())));
    Subgoal.Outcome junction = new Subgoal.Outcome(state);
    Subgoal.Outcome earlier = proof.frame.table().junctions().putIfAbsent(state, junction);
    Objects.requireNonNullElse(earlier, junction).add(round.circuit, round.conjunction());
    if (earlier != null) {
      return null;
    }
    round.count(state);
    round.premises.set(round.m, null);
    round.assume(junction.literal(round.circuit, false));
    return rest;
  }
}
