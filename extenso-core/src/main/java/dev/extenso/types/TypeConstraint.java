package dev.extenso.types;

import org.jspecify.annotations.Nullable;

/** A part of a clause whose reading depends on a type that may not be known yet. */
abstract class TypeConstraint {
  /** The choices that are made when nothing more follows from the types, best grounded first. */
  enum Choice {
    /** A variable that is called, or passed as a predicate, is one. */
    CALLED_VARIABLE,
    /** A name with one definition has that arity. */
    ONLY_ARITY,
    /** A lambda that is a relation of {@link AnyArity} takes just its parameters. */
    LAMBDA_PARAMETERS,
    /** A name that is such a relation has the lowest of its arities. */
    LOWEST_ARITY,
    /** Any other such relation is a set. */
    SET,
    /** Or, if it is known to take some arguments, it takes no more. */
    KNOWN_ARGUMENTS,
    /** A lambda or braces under a predicate variable are a predicate. */
    EXPRESSION,
    /** What can name no predicate is an individual. */
    INDIVIDUAL,
    /** A name under a predicate variable that is never an individual is a predicate. */
    NAME,
    /** Any other term is an individual. */
    TERM,
    /** The arity is the fewest arguments that will do, or an error. */
    ANY_ARITY,
    /** A variable has the type that is expected of it. */
    SAME_TYPE
  }

  /** The choice that this waits for, or null once it is settled. */
  @Nullable Choice awaited;

  /** Acts on what is known, or calls {@link TypeSolver#defer}. */
  abstract void advance();

  /** Makes the awaited choice, so that {@link #advance} gets further. */
  abstract void choose(Choice choice);
}
