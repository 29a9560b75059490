package dev.extenso.ground;

import java.util.Arrays;

/** Sets of ids, stored as ascending paths, so that a search for a subset visits only subsets. */
final class SetTrie {
  private static final int ELEMENT = 0;
  private static final int CHILD = 1;
  private static final int SIBLING = 2;
  private static final int WIDTH = 3;

  /** The child of a node where a set ends. No stored set includes another, so it has no other. */
  private static final int END = -1;

  /** The root is at zero, which therefore also stands for no node. */
  private int[] cells = new int[2 * WIDTH];

  private int used = WIDTH;
  private final Ints pending = new Ints();

  /** Adds an ascending set that neither includes a stored one nor is included in one. */
  void add(int[] set) {
    int node = 0;
    for (int element : set) {
      int child = cells[node + CHILD];
      while (child != 0 && cells[child + ELEMENT] != element) {
        child = cells[child + SIBLING];
      }
      if (child == 0) {
        if (used == cells.length) {
          cells = Arrays.copyOf(cells, 2 * used);
        }
        child = used;
        used += WIDTH;
        cells[child + ELEMENT] = element;
        cells[child + SIBLING] = cells[node + CHILD];
        cells[node + CHILD] = child;
      }
      node = child;
    }
    cells[node + CHILD] = END;
  }

  /** Whether every member of some stored set is true in the model. */
  boolean hasSubsetOf(Valuation model) {
    pending.clear();
    pending.add(0);
    while (!pending.isEmpty()) {
      int child = cells[pending.pop() + CHILD];
      if (child == END) {
        return true;
      }
      for (; child != 0; child = cells[child + SIBLING]) {
        if (model.holds(Literal.positive(cells[child + ELEMENT]))) {
          pending.add(child);
        }
      }
    }
    return false;
  }
}
