package dev.extenso.differential;

import dev.extenso.reference.Abandoned;
import dev.extenso.reference.Prover;
import dev.extenso.reference.Refutation;
import dev.extenso.syntax.Operators;
import java.util.Optional;
import java.util.function.Predicate;

/** The reference prover, on the program itself or on what its printed H reads back as. */
record ProverSubject(boolean throughH) implements Subject {
  private static final int WORK = 100;
  private static final Operators OPERATORS = new Operators();

  @Override
  public String name() {
    return throughH ? "prover, printed as H" : "prover";
  }

  @Override
  public boolean isEngine() {
    return false;
  }

  @Override
  public Ending run(
      Checked source, String goal, Family family, Allowance allowance, Predicate<String> listener) {
    Checked program = throughH ? source.throughH() : source;
    try {
      Prover prover = new Prover(program.inH(), program.query(goal), Checked.budget(WORK));
      for (Optional<Refutation> next = prover.next(); next.isPresent(); next = prover.next()) {
        if (!listener.test(next.get().answer(OPERATORS))) {
          return Ending.CUT_SHORT;
        }
      }
      return Ending.EXHAUSTED;
    } catch (Abandoned limit) {
      return Ending.OUT_OF_STEPS;
    }
  }
}
