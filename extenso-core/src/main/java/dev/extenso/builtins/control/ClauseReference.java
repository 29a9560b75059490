package dev.extenso.builtins.control;

import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import org.jspecify.annotations.Nullable;

/** The term that stands for one clause of a predicate. It keeps nothing of the clause alive. */
public final class ClauseReference extends Atomic {
  final Functor predicate;
  final long serial;

  /** Static clauses have serials of their own. */
  final boolean dynamic;

  ClauseReference(Functor predicate, long serial, boolean dynamic) {
    this.predicate = predicate;
    this.serial = serial;
    this.dynamic = dynamic;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClauseReference that
        && that.serial == serial
        && that.dynamic == dynamic;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(serial);
  }

  @Override
  public String toString() {
    return "<clause>(0x" + Long.toHexString(2 * serial + (dynamic ? 0 : 1)) + ")";
  }
}
