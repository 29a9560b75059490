package dev.extenso.joins;

import java.util.Arrays;

/** The results that one lane has found and that are not yet in their store. */
final class Harvest {
  /** The rows as they were found. A join writes them itself. */
  int[] found = new int[16];

  int length;

  /** After {@link #sort}: the rows that the store did not have, shard by shard. */
  int[] sorted = found;

  final int[] starts = new int[Pass.SHARDS + 1];
  final int[] ends = new int[Pass.SHARDS];
  private int[] spare = {};
  private byte[] shards = {};

  /** The array for rows, with room for so many more cells. */
  int[] room(int cells) {
    if (length + cells > found.length) {
      found = Arrays.copyOf(found, length + cells + length / 2);
    }
    return found;
  }

  void add(int[] registers, int[] row) {
    int[] cells = room(row.length);
    for (int i = 0; i < row.length; i++) {
      cells[length + i] = registers[row[i]];
    }
    length += row.length;
  }

  /** Readies the rows for a store, which nothing is changing. Each shard's keep their order. */
  void sort(RowStore store) {
    int width = store.width;
    if (shards.length < length / width) {
      shards = new byte[found.length / width];
    }
    int count = store.sift(found, length, shards);
    sorted = found;
    if (store.shards == 1) {
      ends[0] = count * width;
      return;
    }
    Arrays.fill(starts, 0);
    for (int row = 0; row < count; row++) {
      starts[shards[row] + 1] += width;
    }
    for (int shard = 0; shard < ends.length; shard++) {
      starts[shard + 1] += starts[shard];
      ends[shard] = starts[shard];
    }
    sorted = spare.length < count * width ? new int[count * width * 3 / 2] : spare;
    spare = sorted;
    scatter(count, width);
  }

  private void scatter(int count, int width) {
    for (int row = 0; row < count; row++) {
      int at = ends[shards[row]];
      ends[shards[row]] = at + width;
      if (width == 2) {
        sorted[at] = found[2 * row];
        sorted[at + 1] = found[2 * row + 1];
      } else {
        System.arraycopy(found, row * width, sorted, at, width);
      }
    }
  }
}
