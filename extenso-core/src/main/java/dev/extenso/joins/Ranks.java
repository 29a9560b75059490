package dev.extenso.joins;

import java.util.Arrays;

/**
 * Restores Prolog's order after a join in another. Each result carries the numbers of the rows that
 * it came from, in the order of the written goals, and Prolog would find the least of those first.
 */
final class Ranks implements RowSet.Preference {
  private final int first;
  private final int end;

  private Ranks(int first, int end) {
    this.first = first;
    this.end = end;
  }

  /** A store for the ranked results of another. For a set, it keeps the least ranks of each. */
  static RowStore store(RowStore of, int width) {
    return of.bag
        ? RowStore.bag(width)
        : new RowStore(width, Pass.SHARDS, RowStore.first(of.width), new Ranks(of.width, width));
  }

  @Override
  public boolean prefers(int[] cells, int at, int[] known, int knownAt) {
    return Arrays.compare(cells, at + first, at + end, known, knownAt + first, knownAt + end) < 0;
  }

  /** Adds ranked results to a store with one shard, in order. */
  static void transfer(RowStore ranked, RowStore store, Toil toil) {
    ranked.settle(toil);
    ranked.strip();
    int[] rows = RowStore.first(ranked.size);
    int[] spare = new int[rows.length];
    for (long run = 1; run < rows.length; run *= 2) {
      for (long from = 0; from < rows.length; from += 2 * run) {
        int middle = (int) Math.min(from + run, rows.length);
        int to = (int) Math.min(from + 2 * run, rows.length);
        for (int left = (int) from, right = middle, at = left; at < to; at++) {
          boolean leftFirst =
              right == to
                  || (left < middle && precedes(ranked, store.width, rows[left], rows[right]));
          spare[at] = leftFirst ? rows[left++] : rows[right++];
          toil.spend(1);
        }
      }
      int[] merged = spare;
      spare = rows;
      rows = merged;
    }
    int[] cells = new int[ranked.width];
    for (int row : rows) {
      ranked.read(row, cells);
      store.append(cells, 0, store.bag ? store.width : store.set(0).addAll(cells, 0, store.width));
      toil.spend(4);
    }
  }

  private static boolean precedes(RowStore ranked, int first, int row, int other) {
    int column = first;
    while (column < ranked.width - 1 && ranked.cell(row, column) == ranked.cell(other, column)) {
      column++;
    }
    return ranked.cell(row, column) < ranked.cell(other, column);
  }
}
