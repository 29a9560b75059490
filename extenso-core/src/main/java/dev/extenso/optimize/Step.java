package dev.extenso.optimize;

import dev.extenso.machine.Variant;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.List;

/** One step of a linked clause. Only a call can leave the clause. */
public sealed interface Step {
  /** The terms that a step reads or binds. */
  static List<Term> terms(Step step) {
    if (step instanceof Unify unify) {
      return List.of(unify.left(), unify.right());
    } else if (step instanceof Test test) {
      return Arrays.asList(test.goal().args());
    } else if (step instanceof Call call) {
      return Arrays.asList(call.goal().args());
    } else if (step instanceof CutTo cut) {
      return List.of(cut.slot());
    }
    return step instanceof Barrier barrier ? List.of(barrier.slot()) : List.of();
  }

  /**
   * Unification.
   *
   * @param fresh whether the left side is a fresh variable that the right side does not hold
   */
  record Unify(Term left, Term right, boolean fresh) implements Step {}

  /** A built-in with at most one answer. */
  record Test(BuiltinProcedure builtin, Struct goal) implements Step {}

  /**
   * A call.
   *
   * @param located whether an error in the callee should be reported at this clause
   */
  record Call(Variant callee, Struct goal, boolean located) implements Step {}

  /** Failure. */
  record Fail() implements Step {}

  /** Cuts back to where the procedure was called. */
  record Cut() implements Step {}

  /** Puts the choice point that {@link Cut} would go back to in a slot. */
  record Barrier(Slot slot) implements Step {}

  /** Cuts back to the choice point in a slot. */
  record CutTo(Slot slot) implements Step {}
}
