package dev.extenso.core;

import dev.extenso.term.Functor;
import org.jspecify.annotations.Nullable;

/**
 * How a declared table treats one argument.
 *
 * @param join for {@link Kind#LATTICE}, the predicate of arity 3 that merges two values
 */
public record TableMode(Kind kind, @Nullable Functor join) {
  /** {@code INDEX} keeps every value; the others keep one for each combination of indexed ones. */
  public enum Kind {
    INDEX,
    MIN,
    MAX,
    FIRST,
    LAST,
    LATTICE
  }
}
