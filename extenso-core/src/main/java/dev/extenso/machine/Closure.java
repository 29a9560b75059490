package dev.extenso.machine;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Collection;
import java.util.concurrent.atomic.AtomicLong;

/** The functor of a predicate value: a procedure applied to its first arguments. */
public final class Closure extends Functor {
  private static final AtomicLong MADE = new AtomicLong();

  public final Procedure procedure;
  private final long serial = MADE.incrementAndGet();

  Closure(Procedure procedure, Atom name, int given) {
    super(name, given, null);
    this.procedure = procedure;
  }

  @Override
  public long serial() {
    return serial;
  }

  /** The procedure of a term that is a predicate value. */
  public static Procedure of(Term value) {
    return ((Closure) ((Struct) value).functor).procedure;
  }

  /** Whether a term, not dereferenced, is a predicate value. */
  public static boolean is(Term term) {
    return term instanceof Struct struct && struct.functor instanceof Closure;
  }

  /** Adds the arguments of a term that are predicates. */
  public static void addCaptured(Struct term, Collection<Struct> into) {
    for (int i = 0; i < term.arity(); i++) {
      if (term.arg(i).deref() instanceof Struct inner && is(inner)) {
        into.add(inner);
      }
    }
  }
}
