package dev.extenso.joins;

import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one view, in the order of their arrival, with the sets and indexes that joins have
 * asked for. A view without columns is given one that always holds 0.
 */
final class RowStore {
  /** A full page is large enough for collectors to leave it where it is. */
  static final int PAGE_BITS = 18;

  static final int PAGE = 1 << PAGE_BITS;

  final int width;
  final int shards;
  private final int[] key;
  private final RowSet.@Nullable Preference preference;
  private final @Nullable RowSet[] sets;
  private final Map<BitSet, RowIndex> indexes = new HashMap<>();
  private final Map<BitSet, Double> fanouts = new HashMap<>();
  private int estimatedAt;
  private int @Nullable [] spare;
  int[][] pages = {new int[0]};
  int size;

  /** The rows that this round's joins see, and those that the round before saw. */
  int visible;

  int old;

  /** Whether it keeps duplicates. Its set is then empty until it is complete and a join asks. */
  boolean bag;

  private boolean hashed;

  /**
   * @param shards a power of two
   * @param preference if there is one, a row replaces another that agrees with it in the key
   */
  RowStore(int width, int shards, int[] key, RowSet.@Nullable Preference preference) {
    this.width = width;
    this.shards = shards;
    this.key = key;
    this.preference = preference;
    this.sets = new RowSet[shards];
  }

  RowStore(int width, int shards) {
    this(width, shards, first(width), null);
  }

  static RowStore bag(int width) {
    RowStore store = new RowStore(width, 1);
    store.bag = true;
    return store;
  }

  /** The numbers from 0. */
  static int[] first(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = i;
    }
    return numbers;
  }

  /** Takes facts as they are, with any duplicates. */
  static RowStore of(List<Term> facts, int arity, Symbols symbols, Toil toil) {
    RowStore store = bag(Math.max(1, arity));
    int[] cells = new int[store.width * Math.min(facts.size(), 4096)];
    int length = 0;
    for (Term fact : facts) {
      for (int i = 0; i < store.width; i++) {
        cells[length++] = arity == 0 ? 0 : symbols.of(((Struct) fact).arg(i));
      }
      if (length == cells.length) {
        store.append(cells, 0, length);
        toil.spend(4L * length);
        length = 0;
      }
    }
    store.append(cells, 0, length);
    store.visible = store.size;

    return store;
  }

  int cell(int row, int column) {
    return pages[row >>> PAGE_BITS][(row & (PAGE - 1)) * width + column];
  }

  void read(int row, int[] cells) {
    System.arraycopy(pages[row >>> PAGE_BITS], (row & (PAGE - 1)) * width, cells, 0, width);
  }

  /** The shard of the row in some registers. It does not depend on how results were numbered. */
  private int shard(int[] registers, int[] row) {
    return shard(
        key.length == 0 ? 0 : registers[row[key[0]]], key.length > 2 ? registers[row[key[1]]] : 0);
  }

  int shardOf(int row) {
    return shard(key.length == 0 ? 0 : cell(row, key[0]), key.length > 2 ? cell(row, key[1]) : 0);
  }

  private int shard(int first, int second) {
    int hash = Math.min(first, Symbols.COMPUTED) + 31 * Math.min(second, Symbols.COMPUTED);
    return ((hash * 0x85ebca6b) >>> 26) & (shards - 1);
  }

  /**
   * Notes the shard of each row at the start of an array, and returns how many there are. Pairs
   * that it has already are dropped at once, while their group is at hand.
   */
  int sift(int[] cells, int length, byte[] shardOf) {
    if (width == 2 && preference == null) {
      return siftPairs(cells, length, shardOf);
    }
    for (int at = 0, row = 0; at < length; at += width) {
      shardOf[row++] =
          (byte)
              shard(
                  key.length == 0 ? 0 : cells[at + key[0]],
                  key.length > 2 ? cells[at + key[1]] : 0);
    }
    return length / width;
  }

  private int siftPairs(int[] cells, int length, byte[] shardOf) {
    int count = 0;
    int first = Symbols.NONE;
    int shard = 0;
    int[] group = null;
    for (int at = 0; at < length; at += 2) {
      if (cells[at] != first) {
        first = cells[at];
        shard = shard(first, 0);
        group = sets[shard] instanceof PairSet pairs ? pairs.group(first) : null;
      }
      int second = cells[at + 1];
      cells[2 * count] = first;
      cells[2 * count + 1] = second;
      shardOf[count] = (byte) shard;
      count += PairSet.lacks(group, second);
    }
    return count;
  }

  RowSet set(int shard) {
    RowSet set = sets[shard];
    if (set == null) {
      set =
          width <= 2 && preference == null
              ? new PairSet(width)
              : new WideSet(width, key, preference);
      sets[shard] = set;
    }
    return set;
  }

  boolean contains(int[] registers, int[] row) {
    RowSet set = sets[shard(registers, row)];
    return set != null && set.contains(registers, row);
  }

  /** Makes {@link #contains} work. */
  void hash(Toil toil) {
    int[] cells = new int[width];
    for (int row = 0; bag && !hashed && row < size; row++) {
      read(row, cells);
      set(0).addAll(cells, 0, width);
      toil.spend(4);
    }
    hashed = true;
  }

  /** Makes the next page of a large store now, which takes as long as filling it. */
  void anticipate() {
    if (spare == null && pages.length > 2) {
      spare = new int[PAGE * width];
    }
  }

  void append(int[] cells, int start, int end) {
    for (int from = start; from < end; ) {
      int page = size >>> PAGE_BITS;
      int at = (size & (PAGE - 1)) * width;
      int taken = Math.min(end - from, PAGE * width - at);
      if (size > Integer.MAX_VALUE - PAGE) {
        throw PrologError.resource("memory");
      } else if (page == pages.length) {
        pages = Arrays.copyOf(pages, page + 1);
        pages[page] = spare == null ? new int[PAGE * width] : spare;
        spare = null;
      } else if (at + taken > pages[page].length) {
        pages[page] = Arrays.copyOf(pages[page], Math.min(2 * (at + taken), PAGE * width));
      }
      System.arraycopy(cells, from, pages[page], at, taken);
      from += taken;
      size += taken / width;
    }
  }

  /** Starts a round, and tells whether the last one found anything. */
  boolean advance() {
    old = visible;
    visible = size;
    return visible > old;
  }

  /** Ends its derivation, dropping the rows that better ones have replaced. */
  void settle(Toil toil) {
    if (preference != null) {
      int[] cells = new int[width];
      int[] columns = first(width);
      int count = size;
      size = 0;
      for (int row = 0; row < count; row++) {
        read(row, cells);
        if (contains(cells, columns)) {
          append(cells, 0, width);
        }
        toil.spend(4);
      }
      indexes.clear();
    }
    visible = size;
  }

  /** Lets go of all but the rows. */
  void strip() {
    Arrays.fill(sets, null);
    spare = null;
    indexes.clear();
  }

  boolean hasIndex(BitSet columns) {
    return indexes.containsKey(columns);
  }

  RowIndex index(BitSet columns) {
    RowIndex index = indexes.get(columns);
    if (index == null) {
      index = new RowIndex(this, columns);
      indexes.put(columns, index);
    }
    return index;
  }

  /**
   * About how many visible rows agree with one of them in some columns. It counts the pairs that do
   * in a sample, so a few crowded keys weigh as they will in a join.
   */
  double fanout(BitSet columns) {
    if (columns.isEmpty() || visible < 2) {
      return visible;
    }
    if (visible / 2 > estimatedAt) {
      fanouts.clear();
      estimatedAt = visible;
    }
    Double known = fanouts.get(columns);
    if (known == null) {
      known = sampledFanout(columns);
      fanouts.put(columns, known);
    }
    return known;
  }

  private double sampledFanout(BitSet columns) {
    int count = (int) Math.min(visible, 64 + 4 * Math.sqrt(visible));
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      // Steps of a large prime meet no row twice.
      int row = (int) (i * 2_654_435_761L % visible);
      for (int c = columns.nextSetBit(0); c >= 0; c = columns.nextSetBit(c + 1)) {
        keys[i] = (keys[i] + cell(row, c)) * 0x9e3779b97f4a7c15L;
      }
    }
    Arrays.sort(keys);
    double pairs = 0;
    for (int i = 1, run = 0; i < count; i++) {
      run = keys[i] == keys[i - 1] ? run + 1 : 0;
      pairs += run;
    }
    return 1 + (visible - 1) * 2 * pairs / count / (count - 1);
  }
}
