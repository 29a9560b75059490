package dev.extenso.joins;

import dev.extenso.term.PrologError;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The visible rows of a store by some of their columns. Each key's rows lie together, in order. */
final class RowIndex {
  private final RowStore store;
  private final int[] key;
  private final int[] others;

  /** A bucket is its length, its key, and then the number and other columns of each row. */
  private int[] @Nullable [] buckets = new int[4][];

  private int keys;
  private int indexed;

  RowIndex(RowStore store, BitSet columns) {
    this.store = store;
    this.key = new int[columns.cardinality()];
    this.others = new int[store.width - key.length];
    for (int column = 0, keyed = 0; column < store.width; column++) {
      if (columns.get(column)) {
        key[keyed++] = column;
      } else {
        others[column - keyed] = column;
      }
    }
  }

  /** The bucket of the key in some registers. */
  int @Nullable [] find(int[] registers, int[] places) {
    return buckets[slot(registers, places)];
  }

  private int slot(int[] values, int[] places) {
    int first = values[places[0]];
    int hash = first;
    for (int i = 1; i < places.length; i++) {
      hash = RowSet.spread(hash) + values[places[i]];
    }
    int mask = buckets.length - 1;
    for (int slot = RowSet.home(hash, buckets.length); ; slot = (slot + 1) & mask) {
      int[] bucket = buckets[slot];
      if (bucket == null || (bucket[1] == first && hasRest(bucket, values, places))) {
        return slot;
      }
    }
  }

  private static boolean hasRest(int[] bucket, int[] values, int[] places) {
    for (int i = 1; i < places.length; i++) {
      if (bucket[1 + i] != values[places[i]]) {
        return false;
      }
    }
    return true;
  }

  /** Takes in the rows that have become visible. */
  void update(Toil toil) {
    if (indexed < store.visible) {
      int[] row = new int[store.width];
      for (; indexed < store.visible; indexed++) {
        store.read(indexed, row);
        add(row);
        toil.spend(4);
      }
    }
  }

  private void add(int[] row) {
    int slot = slot(row, key);
    int[] bucket = buckets[slot];
    int entry = 1 + others.length;
    if (bucket == null) {
      bucket = new int[1 + key.length + entry];
      bucket[0] = 1 + key.length;
      for (int i = 0; i < key.length; i++) {
        bucket[1 + i] = row[key[i]];
      }
      buckets[slot] = bucket;
      keys++;
    } else if (bucket[0] + entry > bucket.length) {
      if (bucket.length > Integer.MAX_VALUE / 4) {
        throw PrologError.resource("memory");
      }
      bucket = Arrays.copyOf(bucket, 2 * bucket.length + entry);
      buckets[slot] = bucket;
    }
    int at = bucket[0];
    bucket[at++] = indexed;
    for (int column : others) {
      bucket[at++] = row[column];
    }
    bucket[0] = at;
    if (2 * keys > buckets.length) {
      grow();
    }
  }

  private void grow() {
    int[] @Nullable [] old = buckets;
    buckets = new int[2 * old.length][];
    int[] places = new int[key.length];
    for (int i = 0; i < places.length; i++) {
      places[i] = 1 + i;
    }
    for (int[] bucket : old) {
      if (bucket != null) {
        buckets[slot(bucket, places)] = bucket;
      }
    }
  }
}
