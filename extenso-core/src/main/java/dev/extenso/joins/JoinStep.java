package dev.extenso.joins;

import dev.extenso.datalog.Op;
import dev.extenso.term.Atom;
import dev.extenso.term.Big;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Order;
import java.util.BitSet;

/**
 * One level of a nested loop. It keeps its place in the registers, so that joins on several threads
 * can share it.
 */
abstract class JoinStep {
  /** Binds its first solution, and tells whether it has one. */
  abstract boolean first(Join join, int[] registers);

  boolean next(Join join, int[] registers) {
    return false;
  }

  /** Brings what it reads up to date, before any join runs. */
  void prepare(Toil toil) {}

  /** Reads every row. The step that drives a pass reads only its join's chunk. */
  static final class Scan extends JoinStep {
    private final RowStore store;
    private final int[] columns;
    private final int row;
    private final boolean drives;
    private final boolean old;
    private final boolean once;

    Scan(RowStore store, int[] columns, int row, boolean drives, boolean old, boolean once) {
      this.store = store;
      this.columns = columns;
      this.row = row;
      this.drives = drives;
      this.old = old;
      this.once = once;
    }

    @Override
    boolean first(Join join, int[] registers) {
      return read(join, registers, drives ? join.from : 0);
    }

    @Override
    boolean next(Join join, int[] registers) {
      return !once && read(join, registers, registers[row] + 1);
    }

    private boolean read(Join join, int[] registers, int number) {
      if (number >= (drives ? join.to : old ? store.old : store.visible)) {
        return false;
      }
      int[] page = store.pages[number >>> RowStore.PAGE_BITS];
      int at = (number & (RowStore.PAGE - 1)) * columns.length;
      for (int i = 0; i < columns.length; i++) {
        registers[columns[i]] = page[at + i];
      }
      registers[row] = number;
      return true;
    }
  }

  /** Reads the rows that have a key. It takes the register after that of the row's number too. */
  static final class Probe extends JoinStep {
    private final RowStore store;
    private final RowIndex index;
    private final int[] key;
    private final int[] others;
    private final int row;
    private final boolean old;
    private final boolean once;

    Probe(
        RowStore store, BitSet keyed, int[] key, int[] others, int row, boolean old, boolean once) {
      this.store = store;
      this.index = store.index(keyed);
      this.key = key;
      this.others = others;
      this.row = row;
      this.old = old;
      this.once = once;
    }

    @Override
    void prepare(Toil toil) {
      index.update(toil);
    }

    @Override
    boolean first(Join join, int[] registers) {
      int[] bucket = index.find(registers, key);
      if (bucket == null) {
        return false;
      }
      join.buckets[row] = bucket;
      return read(bucket, 1 + key.length, registers);
    }

    @Override
    boolean next(Join join, int[] registers) {
      int[] bucket = join.buckets[row];
      int at = registers[row + 1];
      return !once && at < bucket[0] && read(bucket, at, registers);
    }

    /**
     * As the last step, which has just found a row: adds a result for that and for later ones, up
     * to a number. Returns how many.
     */
    int drain(Join join, int[] registers, int[] result, int most) {
      int[] bucket = join.buckets[row];
      int entry = 1 + others.length;
      int start = registers[row + 1] - entry;
      int end = (int) Math.min(bucket[0], start + (long) most * entry);
      int limit = old ? store.old : Integer.MAX_VALUE;
      Harvest harvest = join.harvest;
      int at = start;
      if (result.length == 2 && entry == 2) {
        int[] cells = harvest.room(end - start);
        int length = harvest.length;
        boolean left = result[0] == others[0];
        boolean right = result[1] == others[0];
        int x = registers[result[0]];
        int y = registers[result[1]];
        for (; at < end && bucket[at] < limit; at += 2) {
          cells[length++] = left ? bucket[at + 1] : x;
          cells[length++] = right ? bucket[at + 1] : y;
        }
        harvest.length = length;
      } else {
        for (; at < end && read(bucket, at, registers); at += entry) {
          harvest.add(registers, result);
        }
      }
      registers[row + 1] = at;
      return (at - start) / entry;
    }

    private boolean read(int[] bucket, int at, int[] registers) {
      registers[row] = bucket[at];
      for (int i = 0; i < others.length; i++) {
        registers[others[i]] = bucket[at + 1 + i];
      }
      registers[row + 1] = at + 1 + others.length;
      return !old || bucket[at] < store.old;
    }
  }

  /** Tests for a row that is known in full. */
  static final class Member extends JoinStep {
    private final RowStore store;
    private final int[] columns;

    Member(RowStore store, int[] columns) {
      this.store = store;
      this.columns = columns;
    }

    @Override
    void prepare(Toil toil) {
      store.hash(toil);
    }

    @Override
    boolean first(Join join, int[] registers) {
      return store.contains(registers, columns);
    }
  }

  /** Copies a register. */
  static final class Copy extends JoinStep {
    private final int target;
    private final int source;

    Copy(int target, int source) {
      this.target = target;
      this.source = source;
    }

    @Override
    boolean first(Join join, int[] registers) {
      registers[target] = registers[source];
      return true;
    }
  }

  /** Tests one term, or two. */
  static final class TermTest extends JoinStep {
    private final Op op;
    private final int left;
    private final int right;

    TermTest(Op op, int left, int right) {
      this.op = op;
      this.left = left;
      this.right = right;
    }

    @Override
    boolean first(Join join, int[] registers) {
      int x = registers[left];
      int y = registers[right];
      return switch (op) {
        case EQUAL, IDENTICAL -> x == y;
        case DIFFERENT -> x != y;
        case BEFORE -> compare(join.symbols, x, y) < 0;
        case NOT_AFTER -> compare(join.symbols, x, y) <= 0;
        case INTEGER -> isInteger(join.symbols, x);
        case NOT_INTEGER -> !isInteger(join.symbols, x);
        case NUMBER -> Symbols.isSmall(x) || join.symbols.term(x) instanceof Num;
        case NOT_NUMBER -> !Symbols.isSmall(x) && !(join.symbols.term(x) instanceof Num);
        case ATOM -> join.symbols.term(x) instanceof Atom atom && atom != Atom.NIL;
        case EXPECT_INTEGER -> true;
        default -> false;
      };
    }

    static int compare(Symbols symbols, int x, int y) {
      return Symbols.isSmall(x) && Symbols.isSmall(y)
          ? Integer.compare(x, y)
          : Order.compare(symbols.term(x), symbols.term(y));
    }

    static boolean isInteger(Symbols symbols, int x) {
      return Symbols.isSmall(x) || symbols.term(x) instanceof Int || symbols.term(x) instanceof Big;
    }
  }
}
