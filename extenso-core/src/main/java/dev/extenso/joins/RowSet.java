package dev.extenso.joins;

/** Tells new rows from known ones. Any number of threads may read one that none is changing. */
abstract class RowSet {
  /** Chooses between two rows with the same key. */
  interface Preference {
    boolean prefers(int[] cells, int at, int[] known, int knownAt);
  }

  /**
   * Adds the rows that fill part of an array, and moves the new ones to the front of that part.
   *
   * @return where those end
   */
  abstract int addAll(int[] cells, int start, int end);

  /** Whether it has the row that some registers hold. */
  abstract boolean contains(int[] registers, int[] row);

  /** A slot in a table whose length is a power of two. Neighbouring values seldom share one. */
  static int home(int value, int length) {
    return (int) ((Integer.toUnsignedLong(value * 0x9e3779b1) * length) >>> Integer.SIZE);
  }

  static int spread(int value) {
    int mixed = value * 0x9e3779b1;
    return mixed ^ (mixed >>> 15);
  }
}
