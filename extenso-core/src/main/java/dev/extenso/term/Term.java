package dev.extenso.term;

/**
 * A Prolog term. Nothing that walks a term may recurse on its depth: terms are a million deep.
 *
 * <p>Atomic terms have value equality. Variables and structures have identity; {@link Order}
 * compares them by content.
 */
public abstract class Term {
  protected Term() {}

  /** Follows variable bindings to an unbound variable or a term that is not a variable. */
  public final Term deref() {
    Term term = this;
    while (term instanceof Var variable) {
      Term next = variable.ref;
      if (next == null) {
        break;
      }
      term = next;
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
