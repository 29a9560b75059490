package dev.extenso.machine;

import dev.extenso.term.Functor;

/** A procedure that all programs share. It has one variant, so it keeps none of them alive. */
public abstract class Universal extends Procedure {
  private final Mode only = new Mode(Mode.Waking.NEVER);

  protected Universal(Functor name) {
    super(name);
  }

  @Override
  public final boolean isTemporary() {
    return true;
  }

  @Override
  public final Variant variant(Mode mode, int fresh) {
    return super.variant(only, 0);
  }
}
