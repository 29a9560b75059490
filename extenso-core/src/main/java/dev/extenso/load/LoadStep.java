package dev.extenso.load;

import dev.extenso.core.GoalClause;
import dev.extenso.term.Term;

/** Something that loading a program does, which the loader leaves to the engine. */
public sealed interface LoadStep {
  /** Adds a clause, a term with slots, at the end of a dynamic predicate. */
  record Assert(Term clause) implements LoadStep {}

  /** Runs a directive or an {@code initialization/1} goal once. */
  record Run(GoalClause goal, LoadPlace place) implements LoadStep {}

  /** Shows the answers to a {@code ?-} query. */
  record Answer(GoalClause goal, LoadPlace place) implements LoadStep {}

  /** The goal of {@code initialization(Goal, main)}. There is at most one, and it comes last. */
  record Main(GoalClause goal) implements LoadStep {}
}
