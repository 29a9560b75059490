package dev.extenso.circuit;

/**
 * A hash table between ints that are not negative. Many small solvers can share one large circuit.
 */
final class IntMap {
  /** Pairs of a key plus one, and its value. */
  private int[] cells = new int[32];

  private int size;

  /** The value of a key, or -1. */
  int get(int key) {
    int at = find(key);
    return cells[at] == 0 ? -1 : cells[at + 1];
  }

  /** Adds a new key. */
  void put(int key, int value) {
    if (4 * ++size > cells.length) {
      int[] old = cells;
      cells = new int[2 * old.length];
      for (int i = 0; i < old.length; i += 2) {
        if (old[i] != 0) {
          store(old[i] - 1, old[i + 1]);
        }
      }
    }
    store(key, value);
  }

  int size() {
    return size;
  }

  private void store(int key, int value) {
    int at = find(key);
    cells[at] = key + 1;
    cells[at + 1] = value;
  }

  private int find(int key) {
    int mask = cells.length - 2;
    int at = (key * 0x9e3779b1) >>> Integer.numberOfLeadingZeros(mask) & mask;
    while (cells[at] != 0 && cells[at] != key + 1) {
      at = (at + 2) & mask;
    }
    return at;
  }
}
