package dev.extenso.machine;

import dev.extenso.term.Functor;
import dev.extenso.term.Term;

/** Lets work that calls no procedure pause as a call does. */
public final class Yield extends Universal {
  private static final Yield INSTANCE = new Yield();

  private Yield() {
    super(Functor.of("$yield", 0));
  }

  /** Pauses the machine, whose fuel has run out, and then goes on. */
  public static Cont then(Machine m, Cont next) {
    return m.pause(INSTANCE.variant(m.mode), MetaCall.NONE, next);
  }

  @Override
  protected Cont call(Machine m, Term[] args, Cont next) {
    return next;
  }
}
