package dev.extenso.engine;

import dev.extenso.machine.Procedure;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import java.util.Iterator;

/**
 * A first-order predicate that the host implements. It is taken to be pure: a search may call it
 * again with the same arguments, or use earlier answers instead.
 */
@FunctionalInterface
public interface External extends Supplied {
  /**
   * The tuples that may match a call; they are unified with it, so too many does no harm.
   *
   * @param args dereferenced, and valid only until this returns
   */
  Iterator<Term[]> call(Term[] args);

  @Override
  default Procedure procedure(Functor name, boolean temporary) {
    return new ExternalProcedure(name, this, temporary);
  }
}
