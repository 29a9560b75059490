package dev.extenso.fd;

import dev.extenso.machine.Change;
import org.jspecify.annotations.Nullable;

/**
 * Narrows the domains of some variables. It may leave values that are in no solution, but once all
 * its variables are fixed it has to fail or retire. It is its own trail entry for retiring.
 */
abstract class Propagator implements Change {
  final Statement statement;

  /** The next in its queue, while it is {@link #queued}. */
  @Nullable Propagator following;

  boolean queued;
  private boolean retired;

  Propagator(Statement statement) {
    this.statement = statement;
  }

  /** Starts to watch its variables. */
  abstract void attach();

  /** Returns false if the constraint cannot hold. */
  abstract boolean propagate();

  /** Whether it should wait until the cheap ones have nothing left to do. */
  boolean isCostly() {
    return false;
  }

  /** Whether a run leaves nothing for another to find, so that it need not wake itself. */
  boolean isIdempotent() {
    return false;
  }

  final void watch(IntVar.Event event, IntVar... variables) {
    for (IntVar variable : variables) {
      variable.watch(event, this);
    }
  }

  final boolean isAlive() {
    return !retired;
  }

  /** Whether it still says more than the domains do, once propagation has ended. */
  boolean constrains() {
    return isAlive();
  }

  /** Declares that the domains alone now imply the constraint. Returns true. */
  final boolean retire() {
    if (!retired) {
      retired = true;
      if (statement.stamp < statement.m.mark) {
        statement.m.trail(this);
      }
    }
    return true;
  }

  static boolean allFixed(IntVar[] variables) {
    for (IntVar variable : variables) {
      if (!variable.isFixed()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final void undo() {
    retired = false;
  }

  @Override
  public final @Nullable Object capture() {
    return null;
  }

  @Override
  public final void redo(@Nullable Object captured) {
    retired = true;
  }

  @Override
  public final boolean needless(long mark) {
    return statement.stamp >= mark;
  }
}
