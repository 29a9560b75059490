package dev.extenso.joins;

import java.util.Arrays;

/** The results that one lane has found and that are not yet in their store, by shard. */
final class Harvest {
  /** Keeps the counts of two lanes, which two threads write, out of one cache line. */
  private static final int PADDING = 16;

  final int[][] cells = new int[Pass.SHARDS][0];
  private final int[] lengths = new int[Pass.SHARDS + 2 * PADDING];

  void add(int shard, int[] registers, int[] row) {
    int at = lengths[PADDING + shard];
    int[] room = cells[shard];
    if (at + row.length > room.length) {
      room = Arrays.copyOf(room, 2 * (at + row.length) + 16);
      cells[shard] = room;
    }
    for (int i = 0; i < row.length; i++) {
      room[at + i] = registers[row[i]];
    }
    lengths[PADDING + shard] = at + row.length;
  }

  int length(int shard) {
    return lengths[PADDING + shard];
  }

  void truncate(int shard, int length) {
    lengths[PADDING + shard] = length;
  }
}
