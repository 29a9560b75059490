package dev.extenso.machine;

import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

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

  /** What a call does: see {@link Code#enter}. */
  protected abstract @Nullable Cont call(Machine m, Term[] args, Cont next);

  @Override
  public final Code link(Variant variant) {
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        return Universal.this.call(m, args, next);
      }
    };
  }
}
