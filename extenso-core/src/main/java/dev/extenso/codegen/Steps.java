package dev.extenso.codegen;

import dev.extenso.core.Type;
import dev.extenso.machine.Effect;
import dev.extenso.optimize.Evaluables;
import dev.extenso.optimize.Rule;
import dev.extenso.optimize.Step;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Questions about the steps of a clause. */
final class Steps {
  /** Built-ins that neither bind nor raise an error. */
  private static final Set<String> OBSERVERS =
      Set.of(
          "var",
          "nonvar",
          "atom",
          "number",
          "integer",
          "float",
          "atomic",
          "compound",
          "callable",
          "is_list",
          "string",
          "ground",
          "==",
          "\\==",
          "@<",
          "@>",
          "@=<",
          "@>=",
          "\\=");

  private Steps() {}

  static List<Term> terms(Step step) {
    if (step instanceof Step.Unify unify) {
      return List.of(unify.left(), unify.right());
    } else if (step instanceof Step.Test test) {
      return Arrays.asList(test.goal().args());
    } else if (step instanceof Step.Call call) {
      return Arrays.asList(call.goal().args());
    } else if (step instanceof Step.CutTo cut) {
      return List.of(cut.slot());
    }
    return step instanceof Step.Barrier barrier ? List.of(barrier.slot()) : List.of();
  }

  static BitSet slots(List<Step> steps) {
    BitSet slots = new BitSet();
    for (Step step : steps) {
      for (Term term : terms(step)) {
        slots.or(Rule.slots(term));
      }
    }
    return slots;
  }

  static boolean needBarrier(List<Step> steps) {
    for (Step step : steps) {
      if (step instanceof Step.Cut || step instanceof Step.Barrier) {
        return true;
      }
    }
    return false;
  }

  /** Whether a step can be tried before there is a choice point, and undone from the trail. */
  static boolean isGuard(Step step) {
    if (!(step instanceof Step.Test test)) {
      return step instanceof Step.Unify || step instanceof Step.Fail;
    }
    for (Type type : test.builtin().parameters()) {
      if (type.isPredicate()) {
        return false;
      }
    }
    return test.builtin().effect.compareTo(Effect.ORDERED) <= 0;
  }

  static String name(Step.Test test) {
    return test.builtin().name.name.name;
  }

  static boolean isObserver(Step.Test test) {
    return OBSERVERS.contains(name(test));
  }

  static boolean isArithmetic(Step.Test test) {
    return test.goal().arity() == 2
        && Evaluables.isArithmetic(test.builtin().name.name)
        && Evaluables.impure(test.goal()) == null;
  }

  static boolean isComparison(Step.Test test) {
    return isArithmetic(test) && !name(test).equals("is");
  }
}
