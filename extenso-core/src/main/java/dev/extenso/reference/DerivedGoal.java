package dev.extenso.reference;

import dev.extenso.core.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A goal in a derivation, and how it was derived.
 *
 * @param formulas its conjuncts
 * @param variableCount how many variables the derivation has used; they have indexes -1, -2, ...
 * @param step null for the first goal
 */
record DerivedGoal(List<Expr> formulas, int variableCount, @Nullable DerivationStep step) {
  /** Whether this is the empty clause, □. */
  boolean isEmpty() {
    return formulas.size() == 1 && formulas.get(0) instanceof Expr.Truth truth && truth.value();
  }
}
