package dev.extenso.fd;

import java.util.Arrays;

/** Collects intervals, which may overlap and come in any order. */
final class IntSetBuilder {
  private Endpoint[] ends = new Endpoint[8];
  private int size;
  private boolean sorted = true;

  void add(Endpoint low, Endpoint high) {
    if (high.below(low)) {
      return;
    }
    if (size > 0 && low.below(ends[size - 2])) {
      sorted = false;
    } else if (size > 0 && !ends[size - 1].next().below(low)) {
      ends[size - 1] = ends[size - 1].max(high);
      return;
    }
    ends = size == ends.length ? Arrays.copyOf(ends, 2 * size) : ends;
    ends[size++] = low;
    ends[size++] = high;
  }

  void add(IntSet set) {
    for (int i = 0; i < set.intervals(); i++) {
      add(set.low(i), set.high(i));
    }
  }

  IntSet build() {
    if (sorted) {
      return IntSet.ofEnds(Arrays.copyOf(ends, size));
    }
    Integer[] order = new Integer[size / 2];
    Arrays.setAll(order, i -> 2 * i);
    Arrays.sort(order, (a, b) -> ends[a].compareTo(ends[b]));
    IntSetBuilder again = new IntSetBuilder();
    for (int start : order) {
      again.add(ends[start], ends[start + 1]);
    }
    return again.build();
  }
}
