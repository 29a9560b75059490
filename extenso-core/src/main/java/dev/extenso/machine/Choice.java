package dev.extenso.machine;

import dev.extenso.term.Atomic;

/** A choice point. It is a term so that a clause can hand its cut barrier to its own branches. */
public final class Choice extends Atomic {
  public Choice previous;

  /** Runs after the machine has backtracked to this choice and removed it. */
  public Cont alternative;

  public int trailTop;

  /** The clock when this was made: only older variables need trailing. */
  public final long stamp;

  /** The length of the derivation that led here, in steps. */
  public final long depth;

  /** Whether no cut can reach across this choice, so that fair search may split the stack here. */
  public boolean open;

  /** Makes the bottom of a stack. */
  Choice(Cont alternative) {
    this.previous = this;
    this.alternative = alternative;
    this.stamp = 0;
    this.depth = 0;
  }

  public Choice(Choice previous, Cont alternative, int trailTop, long stamp, long depth) {
    this.previous = previous;
    this.alternative = alternative;
    this.trailTop = trailTop;
    this.stamp = stamp;
    this.depth = depth;
  }
}
