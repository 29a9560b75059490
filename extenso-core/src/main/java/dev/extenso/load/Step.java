package dev.extenso.load;

import dev.extenso.core.Query;
import dev.extenso.term.Term;

/** Something that loading a program does, which the loader leaves to the engine. */
public sealed interface Step {
  /** Adds a clause, a term with slots, at the end of a dynamic predicate. */
  record Assert(Term clause) implements Step {}

  /** Runs a directive or an {@code initialization/1} goal once. */
  record Run(Query goal) implements Step {}

  /** Shows the answers to a {@code ?-} query. */
  record Answer(Query goal) implements Step {}

  /** The goal of {@code initialization(Goal, main)}. There is at most one, and it comes last. */
  record Main(Query goal) implements Step {}
}
