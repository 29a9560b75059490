package dev.extenso.machine;

import dev.extenso.term.Census;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The way into a procedure. Compiled code overrides the {@code call} of its arity, so that
 * arguments travel in registers; everything else needs only {@link #enter}.
 */
public abstract class Code implements Census.Shared {
  /** The greatest arity that has a {@code call} of its own. */
  public static final int DIRECT_ARITY = 8;

  protected Code() {}

  /** Starts a call, which may keep the array. Returns what to run next, or null to fail. */
  public abstract @Nullable Cont enter(Machine m, Term[] args, Cont next);

  public @Nullable Cont call(Machine m, Cont next) {
    return enter(m, new Term[] {}, next);
  }

  public @Nullable Cont call(Machine m, Term a0, Cont next) {
    return enter(m, new Term[] {a0}, next);
  }

  public @Nullable Cont call(Machine m, Term a0, Term a1, Cont next) {
    return enter(m, new Term[] {a0, a1}, next);
  }

  public @Nullable Cont call(Machine m, Term a0, Term a1, Term a2, Cont next) {
    return enter(m, new Term[] {a0, a1, a2}, next);
  }

  public @Nullable Cont call(Machine m, Term a0, Term a1, Term a2, Term a3, Cont next) {
    return enter(m, new Term[] {a0, a1, a2, a3}, next);
  }

  public @Nullable Cont call(Machine m, Term a0, Term a1, Term a2, Term a3, Term a4, Cont next) {
    return enter(m, new Term[] {a0, a1, a2, a3, a4}, next);
  }

  public @Nullable Cont call(
      Machine m, Term a0, Term a1, Term a2, Term a3, Term a4, Term a5, Cont next) {
    return enter(m, new Term[] {a0, a1, a2, a3, a4, a5}, next);
  }

  public @Nullable Cont call(
      Machine m, Term a0, Term a1, Term a2, Term a3, Term a4, Term a5, Term a6, Cont next) {
    return enter(m, new Term[] {a0, a1, a2, a3, a4, a5, a6}, next);
  }

  public @Nullable Cont call(
      Machine m,
      Term a0,
      Term a1,
      Term a2,
      Term a3,
      Term a4,
      Term a5,
      Term a6,
      Term a7,
      Cont next) {
    return enter(m, new Term[] {a0, a1, a2, a3, a4, a5, a6, a7}, next);
  }
}
