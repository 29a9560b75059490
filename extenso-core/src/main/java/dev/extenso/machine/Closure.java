package dev.extenso.machine;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;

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

  /** A closure given more arguments. */
  public static Struct extend(Struct closure, List<Term> more) {
    return more.isEmpty()
        ? closure
        : of(closure).goal(MetaCall.extend(closure, more.toArray(MetaCall.NONE)));
  }

  /**
   * Tests a value and, if it is a predicate, all that it has captured, until one passes. The test
   * gets dereferenced terms, and does not see inside individuals.
   */
  public static boolean anyWithin(Term value, Predicate<Term> test) {
    ArrayDeque<Term> later = null;
    for (Term next = value; next != null; next = later == null ? null : later.poll()) {
      Term current = next.deref();
      if (test.test(current)) {
        return true;
      }
      for (int i = 0; is(current) && i < ((Struct) current).arity(); i++) {
        Term arg = ((Struct) current).arg(i).deref();
        if (is(arg)) {
          later = later == null ? new ArrayDeque<>(4) : later;
          later.add(arg);
        } else if (test.test(arg)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether one of some values is, or has captured, a procedure of a class. */
  public static boolean holdsAny(Term[] values, Class<? extends Procedure> kind) {
    for (Term value : values) {
      if (anyWithin(value, part -> is(part) && kind.isInstance(of(part)))) {
        return true;
      }
    }
    return false;
  }
}
