package dev.extenso.machine;

import org.jspecify.annotations.Nullable;

/**
 * A continuation: the rest of a proof. Continuations live on the heap, and those that follow a goal
 * are immutable, since backtracking and tabling run them many times.
 */
public abstract class Cont {
  /** Makes {@link Machine#run} return. */
  public static final Cont STOP = new Fixed();

  /** Fails. */
  public static final Cont FAIL = new Fixed();

  protected Cont() {}

  /** Does a bounded amount of work. Returns what to run next, or null to backtrack. */
  public abstract @Nullable Cont run(Machine m);

  /** The body of a continuation written as a lambda. */
  @FunctionalInterface
  public interface Action {
    @Nullable Cont run(Machine m);
  }

  public static Cont of(Action action) {
    return new Cont() {
      @Override
      public @Nullable Cont run(Machine m) {
        return action.run(m);
      }
    };
  }

  private static final class Fixed extends Cont {
    @Override
    public @Nullable Cont run(Machine m) {
      return this == STOP ? this : null;
    }
  }
}
