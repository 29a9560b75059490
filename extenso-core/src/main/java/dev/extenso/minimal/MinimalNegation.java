package dev.extenso.minimal;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.negation.Negation;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import org.jspecify.annotations.Nullable;

/** Negation on the relations that are being minimised. */
final class MinimalNegation implements Negation.Delegate {
  @Override
  public boolean claims(Machine m, Struct goal) {
    if (m.supervisor.get() instanceof ElementNegation) {
      ElementNegation.refuse(goal);
    }
    return Grounding.assumes(goal.args());
  }

  @Override
  public @Nullable Cont negate(Machine m, Struct goal, boolean forced, Cont next) {
    return Grounding.negate(m, goal, m.isGround(goal), forced, next);
  }

  @Override
  public boolean decidesLast(Struct variables) {
    return ElementNegation.suits(variables);
  }

  @Override
  public Cont decideLast(Machine m, Struct goal, PrologError undecided, Cont next) {
    return ElementNegation.negate(m, goal, undecided, next);
  }
}
