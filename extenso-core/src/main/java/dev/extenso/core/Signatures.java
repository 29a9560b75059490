package dev.extenso.core;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types of the predicates that a program can use without defining them. */
public interface Signatures {
  /** The type of a library predicate, or null if there is none with this name and arity. */
  @Nullable Type typeOf(Functor name);

  /** The library predicates with this name. */
  List<Functor> named(Atom name);

  /** Every library predicate that users may call, for suggesting the nearest name. */
  List<Functor> all();

  /** Whether a predicate is known to belong to {@code library(Name)}. */
  default boolean isIn(String library, Functor name) {
    return false;
  }
}
