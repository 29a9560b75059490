package dev.extenso.search;

import dev.extenso.machine.Closure;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;

/** Looks through predicate values, and the predicates that they have captured. */
final class Captured {
  private Captured() {}

  /** Whether a value, or the procedure of one that is a predicate, is of a class. */
  static boolean any(Term[] args, Class<?> wanted) {
    ArrayDeque<Struct> later = null;
    for (Term[] values = args; ; values = later.remove().args()) {
      for (Term arg : values) {
        Term value = arg.deref();
        if (wanted.isInstance(Closure.is(value) ? Closure.of(value) : value)) {
          return true;
        } else if (Closure.is(value)) {
          later = later == null ? new ArrayDeque<>() : later;
          later.add((Struct) value);
        }
      }
      if (later == null || later.isEmpty()) {
        return false;
      }
    }
  }
}
