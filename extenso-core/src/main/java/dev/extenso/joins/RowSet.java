package dev.extenso.joins;

/** Tells new rows from known ones. Any number of threads may read one that none is changing. */
abstract class RowSet {
  /** Chooses between two rows with the same key. */
  interface Preference {
    boolean prefers(int[] cells, int at, int[] known, int knownAt);
  }

  /**
   * Adds the rows that fill the start of an array, and moves the new ones to its front.
   *
   * @return how many cells those fill
   */
  abstract int addAll(int[] cells, int length);

  /** Whether it has the row that some registers hold. */
  abstract boolean contains(int[] registers, int[] row);

  static int spread(int value) {
    int mixed = value * 0x9e3779b1;
    return mixed ^ (mixed >>> 15);
  }
}
