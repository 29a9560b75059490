package dev.extenso.rules;

import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Library;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.Trait;
import org.jspecify.annotations.Nullable;

/** Recognises the goals whose logical negation Prolog's can stand in for. */
final class GroundNegation {
  private GroundNegation() {}

  private static Expr.@Nullable Constant predicate(Expr formula) {
    return formula instanceof Expr.Apply apply && apply.function() instanceof Expr.Constant constant
        ? constant
        : null;
  }

  static boolean testsInstantiation(Expr formula, Procedures procedures) {
    Expr.Constant called = predicate(formula);
    return called != null
        && called.library()
        && procedures.library(called.name()).has(Trait.INSTANTIATION);
  }

  /**
   * Whether Prolog's search surely decides a goal once its free variables are ground: it is an
   * equation, a lookup in a table of facts, or a pure first-order call of the library.
   */
  static boolean endsWhenGround(Expr formula, Procedures procedures) {
    Expr goal = formula instanceof Expr.Exists exists ? exists.body() : formula;
    Expr.Constant called = predicate(goal);
    if (called == null) {
      return goal instanceof Expr.Equal;
    }
    for (Expr argument : ((Expr.Apply) goal).arguments()) {
      if (!(argument instanceof Expr.Individual)) {
        return false;
      }
    }
    if (called.library()) {
      Library.Entry entry = procedures.library().find(called.name());
      return goal == formula
          && entry != null
          && entry.effect().compareTo(Effect.ORDERED) <= 0
          && !entry.has(Trait.EVALUATES);
    }
    Definition definition = procedures.definitions().get(called.name());
    return definition != null && !definition.facts().isEmpty();
  }
}
