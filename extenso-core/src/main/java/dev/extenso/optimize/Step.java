package dev.extenso.optimize;

import dev.extenso.machine.Site;
import dev.extenso.machine.Variant;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /**
   * A built-in with at most one answer.
   *
   * @param site where to report its errors, or null to leave that to the library's caller
   */
  record Test(BuiltinProcedure builtin, Struct goal, @Nullable Site site) implements Step {}

  /**
   * A call.
   *
   * @param site where to report an error in the callee, if that cannot say so itself
   */
  record Call(Variant callee, Struct goal, @Nullable Site site) implements Step {}

  /** Failure. */
  record Fail() implements Step {}

  /** Cuts back to where the procedure was called. */
  record Cut() implements Step {}

  /** Puts the choice point that {@link Cut} would go back to in a slot. */
  record Barrier(Slot slot) implements Step {}

  /** Cuts back to the choice point in a slot. */
  record CutTo(Slot slot) implements Step {}
}
