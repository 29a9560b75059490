package dev.extenso.minimal;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.negation.Negation;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;

/** Negation on the relations that are being minimised. */
final class MinimalNegation implements Negation.Delegate {
  @Override
  public void beforeNegating(Machine m, Struct goal) {
    if (m.supervisor.get() instanceof ElementNegation) {
      ElementNegation.refuse(goal);
    }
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
