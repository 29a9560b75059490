package dev.extenso.answer;

import dev.extenso.term.Term;
import java.util.List;

/** What an answer says of a variable: one of the paper's basic expressions. */
public sealed interface Value {
  /** A term whose variables are slots. Whatever is left unbound, of any type, is a lone slot. */
  record Individual(Term term) implements Value {}

  /** A value of type {@code o}. */
  record Truth(boolean value) implements Value {}

  /**
   * A finite relation. As a component of a tuple it stands for every relation that includes it.
   *
   * @param tuples each once: the ground ones in standard order, then the others as first used
   * @param open whether it may hold more
   */
  record Relation(int arity, List<List<Value>> tuples, boolean open) implements Value {}
}
