package dev.extenso.machine;

import dev.extenso.term.Atomic;
import org.jspecify.annotations.Nullable;

/**
 * A choice point. Compiled code extends it with the arguments of a call, and is then its own
 * alternative, which makes a choice one allocation.
 */
public class Choice extends Cont {
  public Choice previous;

  /** Runs after the machine has backtracked to this choice and removed it. */
  public Cont alternative;

  public int trailTop;

  /** The clock when this was made: only older variables need trailing. */
  public long stamp;

  /** The length of the derivation that led here, in steps. */
  public long depth;

  /** Whether no cut can reach across this choice, so that fair search may split the stack here. */
  public boolean open;

  /** Makes one that is not on a stack yet. */
  @SuppressWarnings(
      "NullAway.Init") // Choices.link sets the rest; writing it twice would cost time.
  protected Choice() {
    this.alternative = this;
  }

  public Choice(Choice previous, Cont alternative, int trailTop, long stamp, long depth) {
    this.previous = previous;
    this.alternative = alternative;
    this.trailTop = trailTop;
    this.stamp = stamp;
    this.depth = depth;
  }

  /** The bottom of a stack. */
  static Choice bottom() {
    Choice bottom = new Choice();
    bottom.previous = bottom;
    return bottom;
  }

  @Override
  public @Nullable Cont run(Machine m) {
    return null;
  }

  /** A choice point as a term, so that a clause can hand its cut barrier to its own branches. */
  public static final class Barrier extends Atomic {
    public final Choice choice;

    public Barrier(Choice choice) {
      this.choice = choice;
    }
  }
}
