package dev.extenso.builtins.support;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import org.jspecify.annotations.Nullable;

/** Tries the numbers of a range in turn, on backtracking. The last leaves no choice point. */
public abstract class Candidates extends Cont {
  private final long end;
  private final Cont next;
  private long index;

  /** The range includes {@code start} and excludes {@code end}. */
  protected Candidates(long start, long end, Cont next) {
    this.index = start;
    this.end = end;
    this.next = next;
  }

  /** Makes the bindings for one number; false if it gives no answer. */
  protected abstract boolean attempt(Machine m, long index);

  /** The first number from this one on that is worth an attempt, or any beyond the range. */
  protected long skip(long from) {
    return from;
  }

  @Override
  public final @Nullable Cont run(Machine m) {
    long current = skip(index);
    if (current >= end) {
      return null;
    }
    index = current + 1 < end ? skip(current + 1) : end;
    if (index < end) {
      m.push(this);
    }
    return attempt(m, current) ? next : null;
  }
}
