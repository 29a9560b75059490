package dev.extenso.joins;

import org.jspecify.annotations.Nullable;

/**
 * Rows of one or two columns. The last values that go with one first value are a small hash set, or
 * a bitmap where that is smaller, so a run of rows that start alike stays in the cache.
 */
final class PairSet extends RowSet {
  // A group is its count, then the first word of its bitmap or HASHED, then its words or slots.
  private static final int HEADER = 2;
  private static final int HASHED = Integer.MAX_VALUE;

  private final int width;
  private int[] firsts = new int[2];
  private int[] @Nullable [] groups = new int[2][];
  private int size;

  PairSet(int width) {
    this.width = width;
  }

  @Override
  int addAll(int[] cells, int start, int end) {
    int kept = start;
    for (int at = start; at < end; at += width) {
      int first = width == 2 ? cells[at] : 0;
      int last = cells[at + width - 1];
      cells[kept] = first;
      cells[kept + width - 1] = last;
      kept += add(first, last) ? width : 0;
    }
    return kept;
  }

  @Override
  boolean contains(int[] registers, int[] row) {
    return lacks(group(width == 2 ? registers[row[0]] : 0), registers[row[width - 1]]) == 0;
  }

  int @Nullable [] group(int first) {
    return groups[slot(first)];
  }

  /** 1 if a group does not have a value, else 0, which lets a caller do without a branch. */
  static int lacks(int @Nullable [] group, int value) {
    if (group == null) {
      return 1;
    } else if (group[1] == HASHED) {
      return group[place(group, value)] == 0 ? 1 : 0;
    }
    int word = HEADER + (value >> 5) - group[1];
    return word >= HEADER && word < group.length ? ~group[word] >>> value & 1 : 1;
  }

  private int slot(int first) {
    int mask = firsts.length - 1;
    int slot = home(first, firsts.length);
    while (firsts[slot] != first && groups[slot] != null) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean add(int first, int value) {
    int slot = slot(first);
    int[] group = groups[slot];
    if (group == null) {
      open(slot, first, value);
      return true;
    }
    if (group[1] == HASHED) {
      int place = place(group, value);
      if (group[place] != 0) {
        return false;
      } else if (4L * (group[0] + 1) <= 3L * (group.length - HEADER)) {
        group[place] = value ^ Symbols.NONE;
        group[0]++;
        return true;
      }
    } else {
      int word = HEADER + (value >> 5) - group[1];
      if (word >= HEADER && word < group.length) {
        int before = group[word];
        int added = ~before >>> value & 1;
        group[word] = before | (1 << value);
        group[0] += added;
        return added != 0;
      }
    }
    groups[slot] = grown(group, value);
    return true;
  }

  private void open(int slot, int first, int value) {
    firsts[slot] = first;
    groups[slot] = new int[] {1, value >> 5, 1 << value, 0};
    if (2 * ++size > firsts.length) {
      int[] oldFirsts = firsts;
      int[] @Nullable [] oldGroups = groups;
      firsts = new int[2 * oldFirsts.length];
      groups = new int[firsts.length][];
      for (int i = 0; i < oldFirsts.length; i++) {
        if (oldGroups[i] != null) {
          int moved = slot(oldFirsts[i]);
          firsts[moved] = oldFirsts[i];
          groups[moved] = oldGroups[i];
        }
      }
    }
  }

  /** Where a value is or would go in a hashed group. It is stored so that 0 means none. */
  private static int place(int[] group, int value) {
    int mask = group.length - HEADER - 1;
    int slot = home(value, mask + 1);
    while (group[HEADER + slot] != 0 && group[HEADER + slot] != (value ^ Symbols.NONE)) {
      slot = (slot + 1) & mask;
    }
    return HEADER + slot;
  }

  /** A group with one more value and room to spare, in whichever form is smaller. */
  private static int[] grown(int[] group, int value) {
    int[] values = values(group, value);
    int least = value;
    int most = value;
    for (int member : values) {
      least = Math.min(least, member);
      most = Math.max(most, member);
    }
    int slots = Integer.highestOneBit(values.length * 3 / 2 + 1) * 2;
    int words = (most >> 5) - (least >> 5) + 1;
    int spare = words / 4 + 1;
    boolean hashed = words > slots;
    int[] grown = new int[HEADER + (hashed ? slots : words + 2 * spare)];
    grown[0] = values.length;
    grown[1] = hashed ? HASHED : (least >> 5) - spare;
    for (int member : values) {
      if (hashed) {
        grown[place(grown, member)] = member ^ Symbols.NONE;
      } else {
        grown[HEADER + (member >> 5) - grown[1]] |= 1 << member;
      }
    }
    return grown;
  }

  private static int[] values(int[] group, int more) {
    int[] values = new int[group[0] + 1];
    int count = 0;
    for (int i = HEADER; i < group.length; i++) {
      if (group[1] != HASHED) {
        for (int bits = group[i]; bits != 0; bits &= bits - 1) {
          values[count++] = ((i - HEADER + group[1]) << 5) + Integer.numberOfTrailingZeros(bits);
        }
      } else if (group[i] != 0) {
        values[count++] = group[i] ^ Symbols.NONE;
      }
    }
    values[count] = more;
    return values;
  }
}
