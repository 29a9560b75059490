package dev.extenso.term;

/** Rebuilds a term, and marks the structures of the copy that may share their parts. */
public abstract class Copying extends Fold {
  protected Copying() {}

  @Override
  protected Term combine(Struct struct, Term[] parts) {
    return marked(struct, Struct.of(struct.functor, parts));
  }

  @Override
  protected final Term combine(Struct struct, Term first, Term second) {
    return marked(struct, Struct.of(struct.functor, first, second));
  }

  /** Finishes the new copy of a structure. That of a mutable one is a pattern, as a rule. */
  protected Struct finish(Struct original, Struct copy) {
    return original.hasIdentity() ? copy.asTemplate() : copy;
  }

  private Struct marked(Struct original, Struct copy) {
    if (hasReused()) {
      copy.markSharing();
    }
    return finish(original, copy);
  }
}
