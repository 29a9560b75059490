package dev.extenso.search;

import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.term.Functor;

/** A procedure that all programs share. It has one variant, so it keeps none of them alive. */
abstract class Universal extends Procedure {
  private final Mode only = new Mode(Mode.Waking.NEVER);

  Universal(Functor name) {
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
