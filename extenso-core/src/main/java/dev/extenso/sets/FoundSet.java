package dev.extenso.sets;

/** One set that answers a {@link Question}. */
public final class FoundSet {
  /** The positions of its members, ascending. */
  public final int[] in;

  /** For a partial set, the positions of those that it must not have. */
  public final int[] out;

  /** The values of the question's measures. */
  public final long[] measures;

  public final long cost;

  FoundSet(int[] in, int[] out, long[] measures, long cost) {
    this.in = in;
    this.out = out;
    this.measures = measures;
    this.cost = cost;
  }
}
