package dev.extenso.joins;

import dev.extenso.term.PrologError;
import org.jspecify.annotations.Nullable;

/**
 * Rows of any width, by open addressing. Of those that agree in the key, it keeps the preferred.
 */
final class WideSet extends RowSet {
  private final int width;
  private final int[] key;
  private final @Nullable Preference preference;

  /** Each slot is a hash, which is odd, and then a row. */
  private int[] table;

  private int mask = 1;
  private int size;

  WideSet(int width, int[] key, @Nullable Preference preference) {
    this.width = width;
    this.key = key;
    this.preference = preference;
    this.table = new int[2 * (width + 1)];
  }

  @Override
  int addAll(int[] cells, int start, int end) {
    int kept = start;
    for (int at = start; at < end; at += width) {
      if (add(cells, at)) {
        for (int i = 0; i < width; i++) {
          cells[kept++] = cells[at + i];
        }
      }
    }
    return kept;
  }

  private boolean add(int[] cells, int at) {
    int hash = 0;
    for (int column : key) {
      hash = spread(hash + cells[at + column]);
    }
    hash |= 1;
    int slot = (hash >>> 1) & mask;
    int start = slot * (width + 1);
    while (table[start] != 0 && !(table[start] == hash && hasKey(start + 1, cells, at))) {
      slot = (slot + 1) & mask;
      start = slot * (width + 1);
    }
    boolean known = table[start] != 0;
    if (known && (preference == null || !preference.prefers(cells, at, table, start + 1))) {
      return false;
    }
    table[start] = hash;
    for (int i = 0; i < width; i++) {
      table[start + 1 + i] = cells[at + i];
    }
    if (!known && 3L * ++size > 2L * mask) {
      grow();
    }
    return true;
  }

  private boolean hasKey(int start, int[] cells, int at) {
    for (int column : key) {
      if (table[start + column] != cells[at + column]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    int[] old = table;
    if (old.length > Integer.MAX_VALUE / 2) {
      throw PrologError.resource("memory");
    }
    table = new int[2 * old.length];
    mask = 2 * mask + 1;
    for (int from = 0; from < old.length; from += width + 1) {
      if (old[from] != 0) {
        int slot = (old[from] >>> 1) & mask;
        while (table[slot * (width + 1)] != 0) {
          slot = (slot + 1) & mask;
        }
        System.arraycopy(old, from, table, slot * (width + 1), width + 1);
      }
    }
  }

  /** Where the row starts that has the key in some registers, or -1. */
  private int find(int[] registers, int[] row) {
    int hash = 0;
    for (int column : key) {
      hash = spread(hash + registers[row[column]]);
    }
    hash |= 1;
    for (int slot = (hash >>> 1) & mask; table[slot * (width + 1)] != 0; slot = (slot + 1) & mask) {
      int start = slot * (width + 1) + 1;
      boolean same = table[start - 1] == hash;
      for (int i = 0; same && i < key.length; i++) {
        same = table[start + key[i]] == registers[row[key[i]]];
      }
      if (same) {
        return start;
      }
    }
    return -1;
  }

  @Override
  boolean contains(int[] registers, int[] row) {
    int start = find(registers, row);
    for (int i = 0; start >= 0 && preference != null && i < width; i++) {
      if (table[start + i] != registers[row[i]]) {
        return false;
      }
    }
    return start >= 0;
  }

  /** Fills in the registers of a row from those of its key, and tells whether it has that. */
  boolean complete(int[] registers, int[] row) {
    int start = find(registers, row);
    for (int i = 0; start >= 0 && i < width; i++) {
      registers[row[i]] = table[start + i];
    }
    return start >= 0;
  }
}
