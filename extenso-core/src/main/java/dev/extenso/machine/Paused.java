package dev.extenso.machine;

import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** A call that found no fuel. The machine checks its limits and its search before going on. */
public final class Paused extends Cont {
  public final Variant variant;
  public final Term[] args;

  /** What follows the call. Whoever samples it may put something in front. */
  public Cont next;

  /** Whether the search had asked to see the next call of this procedure. */
  public boolean alarmed;

  Paused(Variant variant, Term[] args, Cont next) {
    this.variant = variant;
    this.args = args;
    this.next = next;
  }

  @Override
  public @Nullable Cont run(Machine m) {
    return m.resume(this);
  }

  /** Makes the call, which must not pause for the alarm again: it would seem its own ancestor. */
  public @Nullable Cont proceed(Machine m) {
    if (alarmed) {
      m.clearAlarm(variant);
    }
    return variant.code.enter(m, args, next);
  }
}
