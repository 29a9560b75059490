package dev.extenso.search;

import dev.extenso.machine.Stored;
import dev.extenso.term.Order;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A map from stored terms, by open addressing. A large table is bound by cache misses, and a lookup
 * here touches half as many objects as one in a {@code HashMap}.
 */
final class StoredMap<V> {
  private int[] hashes = new int[4];

  /** Each key, followed by its value. */
  private @Nullable Object[] entries = new Object[8];

  private int size;

  @SuppressWarnings("unchecked") // Only put() writes values.
  @Nullable V get(Stored key) {
    return (V) entries[2 * slot(key) + 1];
  }

  /** Returns whether the key is new. */
  boolean put(Stored key, V value) {
    int slot = slot(key);
    boolean isNew = hashes[slot] == 0;
    entries[2 * slot + 1] = value;
    if (isNew) {
      hashes[slot] = hash(key);
      entries[2 * slot] = key.term;
      if (++size * 3 > hashes.length * 2) {
        grow();
      }
    }
    return isNew;
  }

  /** Never 0, which marks a free slot. */
  private static int hash(Stored key) {
    return key.hashCode() | Integer.MIN_VALUE;
  }

  private int slot(Stored key) {
    int hash = hash(key);
    int mask = hashes.length - 1;
    int slot = hash & mask;
    while (hashes[slot] != 0
        && !(hashes[slot] == hash
            && entries[2 * slot] instanceof Term held
            && Order.identical(held, key.term))) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    int[] oldHashes = hashes;
    @Nullable Object[] oldEntries = entries;
    hashes = new int[oldHashes.length * 2];
    entries = new Object[oldEntries.length * 2];
    int mask = hashes.length - 1;
    for (int old = 0; old < oldHashes.length; old++) {
      if (oldHashes[old] != 0) {
        int slot = oldHashes[old] & mask;
        while (hashes[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        hashes[slot] = oldHashes[old];
        entries[2 * slot] = oldEntries[2 * old];
        entries[2 * slot + 1] = oldEntries[2 * old + 1];
      }
    }
  }
}
