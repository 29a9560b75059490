package dev.extenso.term;

/** Rebuilds a term, and marks the structures of the copy that may share their parts. */
public abstract class Copying extends Fold {
  protected Copying() {}

  @Override
  protected Term combine(Struct struct, Term[] parts) {
    return marked(Struct.of(struct.functor, parts));
  }

  @Override
  protected final Term combine(Struct struct, Term first, Term second) {
    return marked(Struct.of(struct.functor, first, second));
  }

  private Struct marked(Struct copy) {
    if (hasReused()) {
      copy.markSharing();
    }
    return copy;
  }
}
