package dev.extenso.machine;

import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;

/** The functor of a predicate value: a procedure applied to its first arguments. */
public final class Closure extends Functor {
  public final Procedure procedure;

  Closure(Procedure procedure, int given) {
    super(procedure.name.name, given, null);
    this.procedure = procedure;
  }

  /** Whether a term, not dereferenced, is a predicate value. */
  public static boolean is(Term term) {
    return term instanceof Struct struct && struct.functor instanceof Closure;
  }
}
