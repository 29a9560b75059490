package dev.extenso.term;

/**
 * A Prolog term. Nothing that walks a term may recurse on its depth: terms are a million deep. Nor
 * may it take a term for a tree: forty structures can spell 2^40. See {@link Visits}, {@link Fold}.
 *
 * <p>Atomic terms have value equality. Variables and structures have identity; {@link Order}
 * compares them by content.
 */
public abstract class Term {
  protected Term() {}

  /** Follows variable bindings to an unbound variable or a term that is not a variable. */
  public final Term deref() {
    if (!(this instanceof Var variable)) {
      return this;
    }
    Term next = variable.ref;
    return next == null ? this : next instanceof Var further ? end(further) : next;
  }

  /** Kept apart because it is rare, and a loop at every dereference slows the JIT down. */
  private static Term end(Var start) {
    Term term = start;
    while (term instanceof Var variable && variable.ref != null) {
      term = variable.ref;
    }
    return term;
  }

  /** Whether this is a structure with the given functor. It does not dereference. */
  public final boolean is(Functor functor) {
    return this instanceof Struct struct && struct.functor == functor;
  }

  /** Whether this is known, without looking inside, to hold no variable. */
  public final boolean knownGround() {
    return this instanceof Struct struct ? struct.ground : this instanceof Atomic;
  }
}
