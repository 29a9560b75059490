package dev.extenso.answer;

import dev.extenso.term.Term;
import java.util.List;

/** What an answer says of a variable: one of the paper's basic expressions. */
public sealed interface ReportedValue {
  /** A term whose variables are slots. Whatever is left unbound, of any type, is a lone slot. */
  record Individual(Term term) implements ReportedValue {}

  /** A value of type {@code o}. */
  record Truth(boolean value) implements ReportedValue {}

  /**
   * A finite relation. As a component of a tuple it stands for every relation that includes it.
   *
   * @param tuples each once: the ground ones in standard order, then the others as first used
   * @param open whether it may hold more
   */
  record Relation(int arity, List<List<ReportedValue>> tuples, boolean open)
      implements ReportedValue {}
}
