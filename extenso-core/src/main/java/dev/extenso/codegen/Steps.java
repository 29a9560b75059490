package dev.extenso.codegen;

import dev.extenso.core.Type;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Trait;
import dev.extenso.optimize.Step;
import dev.extenso.rules.Evaluables;
import dev.extenso.rules.Rule;
import dev.extenso.term.Term;
import java.util.BitSet;
import java.util.List;

/** Questions about the steps of a clause. */
final class Steps {
  private Steps() {}

  static BitSet slots(List<Step> steps) {
    BitSet slots = new BitSet();
    for (Step step : steps) {
      for (Term term : Step.terms(step)) {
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
    return test.builtin().has(Trait.OBSERVER);
  }

  static boolean isArithmetic(Step.Test test) {
    return test.builtin().has(Trait.EVALUATES) && Evaluables.impure(test.goal()) == null;
  }

  static boolean isComparison(Step.Test test) {
    return isArithmetic(test) && test.builtin().has(Trait.BOUNDS);
  }
}
