package dev.extenso.fd;

import java.util.Arrays;

/** What {@link ValueFlow} does for distinct values, on bit masks, where all fit in one. */
final class CompactMatching {
  private final long[] options;

  /** The variable that has each value. */
  private final int[] holders = new int[Long.SIZE];

  private long taken;
  private long tried;

  private CompactMatching(long[] options) {
    this.options = options;
  }

  /** Leaves in each mask the bits that some choice of distinct bits has. False if there is none. */
  static boolean filter(long[] options, int count) {
    CompactMatching matching = new CompactMatching(options);
    for (int i = 0; i < count; i++) {
      matching.tried = 0;
      if (!matching.assign(i)) {
        return false;
      }
    }
    matching.prune(count);
    return true;
  }

  private boolean assign(int variable) {
    long free = options[variable] & ~taken;
    if (free != 0) {
      taken |= Long.lowestOneBit(free);
      holders[Long.numberOfTrailingZeros(free)] = variable;
      return true;
    }
    for (long left = options[variable] & ~tried; left != 0; left &= ~tried) {
      int value = Long.numberOfTrailingZeros(left);
      tried |= 1L << value;
      if (assign(holders[value])) {
        holders[value] = variable;
        return true;
      }
    }
    return false;
  }

  /** A variable can take another's value if a chain of moves ends at its own or at a free one. */
  private void prune(int count) {
    long[] own = new long[count];
    for (long left = taken; left != 0; left &= left - 1) {
      own[holders[Long.numberOfTrailingZeros(left)]] = Long.lowestOneBit(left);
    }
    long[] reach = Arrays.copyOf(options, count);
    for (int via = 0; via < count; via++) {
      for (int i = 0; i < count; i++) {
        reach[i] |= (reach[i] & own[via]) != 0 ? reach[via] : 0;
      }
    }
    for (int holder = 0; holder < count; holder++) {
      for (int i = 0; i < count && (reach[holder] & ~taken) == 0; i++) {
        options[i] &= (reach[holder] & own[i]) != 0 ? -1L : ~own[holder];
      }
    }
  }
}
