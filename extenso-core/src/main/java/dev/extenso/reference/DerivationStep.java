package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.core.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One use of a derivation rule.
 *
 * @param position the conjunct of {@code from} that it rewrote
 * @param theta the basic substitution, by the variables' indexes
 * @param introduced the variables that are new in the derivation
 * @param template the one that rule 2 chose
 */
record DerivationStep(
    DerivedGoal from,
    DerivationRule rule,
    int position,
    Map<Integer, Expr> theta,
    List<Variable> introduced,
    @Nullable Template template) {

  /**
   * The rule's number, and that of the rule that carried it into a conjunction: {@code 11 by 7}.
   */
  String rules() {
    boolean inside = from.formulas().size() > 1 && !rule.dropsEmpty();
    return rule.number + (inside ? position == 0 ? " by 7" : " by 8" : "");
  }
}
