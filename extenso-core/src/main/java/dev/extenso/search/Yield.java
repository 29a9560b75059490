package dev.extenso.search;

import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Variant;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;

/** Lets work that calls no procedure pause as a call does. */
final class Yield extends Universal {
  private static final Yield INSTANCE = new Yield();

  private Yield() {
    super(Functor.of("$yield", 0));
  }

  /** Pauses the machine, whose fuel has run out, and then goes on. */
  static Cont then(Machine m, Cont next) {
    return m.pause(INSTANCE.variant(m.mode), MetaCall.NONE, next);
  }

  @Override
  protected Code link(Variant variant) {
    return new Code() {
      @Override
      public Cont enter(Machine m, Term[] args, Cont next) {
        return next;
      }
    };
  }
}
