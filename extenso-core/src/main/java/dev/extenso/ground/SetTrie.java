package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets of ids, stored as ascending paths, so that a search for a subset visits only subsets. */
public final class SetTrie {
  private static final int ELEMENT = 0;
  private static final int CHILD = 1;
  private static final int SIBLING = 2;
  private static final int FANOUT = 3;
  private static final int WIDTH = 4;

  /** The child of a node where a set ends. No stored set includes another, so it has no other. */
  private static final int END = -1;

  /** A node's first children are in a list, and those beyond this many in {@link #overflow}. */
  private static final int LISTED = 24;

  /** The root is at zero, which therefore also stands for no node. */
  private int[] cells = new int[WIDTH];

  private int used = WIDTH;
  private @Nullable Map<Long, Integer> overflow;

  /** Pairs of a node and the position in the query after that node's element. */
  private final Ints pending = new Ints();

  /** Stores an ascending set unless it includes a stored one. Sizes may never decrease. */
  public boolean addIfMinimal(int[] set) {
    if (hasSubsetOf(set)) {
      return false;
    }
    int node = 0;
    for (int element : set) {
      int child = cells[node + CHILD];
      while (child != 0 && cells[child + ELEMENT] != element) {
        child = cells[child + SIBLING];
      }
      if (child == 0) {
        child = unlisted(node, element);
      }
      node = child == 0 ? addChild(node, element) : child;
    }
    cells[node + CHILD] = END;
    return true;
  }

  private int addChild(int node, int element) {
    if (used == cells.length) {
      cells = Arrays.copyOf(cells, 2 * used);
    }
    int child = used;
    used += WIDTH;
    cells[child + ELEMENT] = element;
    if (cells[node + FANOUT]++ < LISTED) {
      cells[child + SIBLING] = cells[node + CHILD];
      cells[node + CHILD] = child;
    } else {
      if (overflow == null) {
        overflow = new HashMap<>();
      }
      overflow.put(key(node, element), child);
    }
    return child;
  }

  private int unlisted(int node, int element) {
    return overflow == null ? 0 : overflow.getOrDefault(key(node, element), 0);
  }

  /** One-to-one, as the factor is odd; it keeps a Long's hash from folding pairs together. */
  private static long key(int node, int element) {
    return ((long) node << 32 | element) * 0x9E3779B97F4A7C15L;
  }

  /** Whether an ascending set includes a stored one. */
  public boolean hasSubsetOf(int[] set) {
    pending.clear();
    visit(0, 0);
    while (!pending.isEmpty()) {
      int from = pending.pop();
      int node = pending.pop();
      if (cells[node + CHILD] == END) {
        return true;
      }
      for (int child = cells[node + CHILD]; child != 0; child = cells[child + SIBLING]) {
        int at = Arrays.binarySearch(set, from, set.length, cells[child + ELEMENT]);
        if (at >= 0) {
          visit(child, at + 1);
        }
      }
      for (int at = from; cells[node + FANOUT] > LISTED && at < set.length; at++) {
        int child = unlisted(node, set[at]);
        if (child != 0) {
          visit(child, at + 1);
        }
      }
    }
    return false;
  }

  private void visit(int node, int from) {
    pending.add(node);
    pending.add(from);
  }
}
