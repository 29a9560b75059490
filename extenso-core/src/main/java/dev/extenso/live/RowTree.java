package dev.extenso.live;

import dev.extenso.term.Struct;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A node of a persistent B+ tree of rows, by numbers that are not negative. A change copies the
 * path to its leaf, except the nodes that the same batch has made. Nodes are dropped when they are
 * empty, and never merged.
 */
final class RowTree {
  private static final int WIDTH = 32;

  static final RowTree EMPTY = new RowTree(0, -1);

  /** For a child, no key of its own is smaller, and every key of those before it is. */
  private final long[] keys = new long[WIDTH];

  private final @Nullable Object[] items = new Object[WIDTH];
  private final int height;
  private final long batch;
  private int size;

  private RowTree(int height, long batch) {
    this.height = height;
    this.batch = batch;
  }

  int size() {
    return size;
  }

  long key(int position) {
    return keys[position];
  }

  Struct row(int position) {
    return (Struct) Objects.requireNonNull(items[position]);
  }

  private RowTree child(int position) {
    return (RowTree) Objects.requireNonNull(items[position]);
  }

  /** The position of the first key that is not smaller. */
  int position(long key) {
    int found = Arrays.binarySearch(keys, 0, size, key);
    return found < 0 ? ~found : found;
  }

  private int childFor(long key) {
    return Math.max(0, position(key + 1) - 1);
  }

  /** The leaf with the first key that is not smaller, if there is one. */
  @Nullable RowTree leafFrom(long key) {
    if (height == 0) {
      return size > 0 && keys[size - 1] >= key ? this : null;
    }
    RowTree leaf = null;
    for (int at = childFor(key); leaf == null && at < size; at++) {
      leaf = child(at).leafFrom(key);
    }
    return leaf;
  }

  /** Roughly how many keys lie in a range. */
  double estimate(long first, long last) {
    if (height == 0) {
      return position(last + 1) - position(first);
    }
    int low = childFor(first);
    int high = childFor(last);
    return low == high
        ? child(low).estimate(first, last)
        : child(low).estimate(first, last)
            + child(high).estimate(first, last)
            + (high - low - 1) * Math.pow(WIDTH * 2 / 3.0, height);
  }

  /** This tree with a key that it does not have. */
  RowTree with(long key, Struct row, long now) {
    RowTree root = own(now);
    RowTree sibling = root.insert(key, row);
    if (sibling == null) {
      return root;
    }
    RowTree above = new RowTree(height + 1, now);
    above.put(0, 0, root);
    above.put(1, sibling.keys[0], sibling);
    return above;
  }

  /** Returns the node that this one has split off, if any. */
  private @Nullable RowTree insert(long key, Struct row) {
    if (height == 0) {
      return put(position(key), key, row);
    }
    int at = childFor(key);
    keys[at] = Math.min(keys[at], key);
    RowTree sibling = ownChild(at).insert(key, row);
    return sibling == null ? null : put(at + 1, sibling.keys[0], sibling);
  }

  private @Nullable RowTree put(int at, long key, Object item) {
    if (size < WIDTH) {
      System.arraycopy(keys, at, keys, at + 1, size - at);
      System.arraycopy(items, at, items, at + 1, size - at);
      keys[at] = key;
      items[at] = item;
      size++;
      return null;
    }
    // Keys that keep rising leave full nodes behind them.
    int kept = at == WIDTH ? WIDTH - 1 : WIDTH / 2;
    RowTree sibling = new RowTree(height, batch);
    sibling.size = WIDTH - kept;
    System.arraycopy(keys, kept, sibling.keys, 0, sibling.size);
    System.arraycopy(items, kept, sibling.items, 0, sibling.size);
    Arrays.fill(items, kept, WIDTH, null);
    size = kept;
    (at <= kept ? this : sibling).put(at <= kept ? at : at - kept, key, item);
    return sibling;
  }

  /** This tree without a key that it has. */
  RowTree without(long key, long now) {
    RowTree root = own(now);
    root.delete(key);
    while (root.height > 0 && root.size == 1) {
      root = root.child(0);
    }
    return root;
  }

  private void delete(long key) {
    int at = height == 0 ? position(key) : childFor(key);
    if (height > 0) {
      ownChild(at).delete(key);
    }
    if (height == 0 || child(at).size == 0) {
      size--;
      System.arraycopy(keys, at + 1, keys, at, size - at);
      System.arraycopy(items, at + 1, items, at, size - at);
      items[size] = null;
    }
  }

  private RowTree ownChild(int at) {
    RowTree child = child(at).own(batch);
    items[at] = child;
    return child;
  }

  private RowTree own(long now) {
    if (batch == now) {
      return this;
    }
    RowTree copy = new RowTree(height, now);
    System.arraycopy(keys, 0, copy.keys, 0, size);
    System.arraycopy(items, 0, copy.items, 0, size);
    copy.size = size;
    return copy;
  }
}
