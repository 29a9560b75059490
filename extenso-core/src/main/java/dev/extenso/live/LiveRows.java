package dev.extenso.live;

import dev.extenso.term.Census;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * One state of a table: a set of ground rows, in the order of their arrival. Only the batch that
 * makes it changes it.
 *
 * <p>It has a tree for each column, one for whole rows and one for the order. A key is a hash and
 * then the row's serial number, so the rows with one value lie together, oldest first.
 */
public final class LiveRows extends AbstractList<Term> implements Census.Shared {
  private static final int SERIAL_BITS = 40;
  private static final int HASH_BITS = 22;
  private static final long SERIALS = (1L << SERIAL_BITS) - 1;

  /** The batch that made it. */
  final long batch;

  final int arity;
  private final RowTree[] trees;
  private int size;

  /** That of the next row. */
  long serial;

  LiveRows(int arity, long batch) {
    this.arity = arity;
    this.batch = batch;
    this.trees = new RowTree[arity + 2];
    Arrays.fill(trees, RowTree.EMPTY);
  }

  /** These rows, for a batch to change. */
  LiveRows in(long now) {
    if (batch == now) {
      return this;
    }
    LiveRows copy = new LiveRows(arity, now);
    System.arraycopy(trees, 0, copy.trees, 0, trees.length);
    copy.size = size;
    copy.serial = serial;
    return copy;
  }

  /** The first key that a tree can have for some values, of which those that it uses are ground. */
  private long base(int tree, Term[] values) {
    int hash = 0;
    for (int i = 0; i < arity; i++) {
      hash = tree == i || tree == arity ? (hash + Terms.hash(values[i])) * 0x9e3779b1 : hash;
    }
    return (long) (hash >>> (Integer.SIZE - HASH_BITS)) << SERIAL_BITS;
  }

  /** The first of the rows that may have the given values. A null stands for any. */
  public @Nullable RowCursor candidates(@Nullable Term[] values) {
    int bound = 0;
    for (Term value : values) {
      bound += value == null ? 0 : 1;
    }
    int best = bound == arity ? arity : arity + 1;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < arity && bound < arity; i++) {
      if (values[i] != null) {
        long first = bound == 1 ? 0 : base(i, values);
        double rows = bound == 1 ? 0 : trees[i].estimate(first, first + SERIALS);
        best = rows < least ? i : best;
        least = Math.min(least, rows);
      }
    }
    long first = base(best, values);
    return RowCursor.at(trees[best], first, first + SERIALS);
  }

  /** The rows that have exactly the given values. A null stands for any. */
  List<RowCursor> matching(@Nullable Term[] values) {
    List<RowCursor> found = new ArrayList<>(1);
    for (RowCursor at = candidates(values); at != null; at = at.next()) {
      boolean same = true;
      for (int i = 0; i < arity && same; i++) {
        Term value = values[i];
        same = value == null || Order.identical(value, at.row().arg(i));
      }
      if (same) {
        found.add(at);
      }
    }
    return found;
  }

  void insert(Struct row) {
    if (serial > SERIALS) {
      List<Term> rows = new ArrayList<>(this);
      Arrays.fill(trees, RowTree.EMPTY);
      size = 0;
      serial = 0;
      rows.forEach(old -> insert((Struct) old));
    }
    Term[] values = row.args();
    for (int tree = 0; tree < trees.length; tree++) {
      trees[tree] = trees[tree].with(base(tree, values) + serial, row, batch);
    }
    serial++;
    size++;
  }

  void delete(List<RowCursor> places) {
    // The cursors' leaves may be this batch's own, which change.
    long[] serials = places.stream().mapToLong(place -> place.key() & SERIALS).toArray();
    List<Struct> rows = places.stream().map(RowCursor::row).toList();
    for (int i = 0; i < serials.length; i++) {
      Term[] values = rows.get(i).args();
      for (int tree = 0; tree < trees.length; tree++) {
        trees[tree] = trees[tree].without(base(tree, values) + serials[i], batch);
      }
    }
    size -= serials.length;
  }

  @Override
  public int size() {
    return size;
  }

  /** Takes time in proportion to the index. */
  @Override
  public Term get(int index) {
    Iterator<Term> rows = iterator();
    for (int i = 0; i < index; i++) {
      rows.next();
    }
    return rows.next();
  }

  @Override
  public Iterator<Term> iterator() {
    return new Iterator<>() {
      private @Nullable RowCursor at = candidates(new Term[arity]);

      @Override
      public boolean hasNext() {
        return at != null;
      }

      @Override
      public Term next() {
        RowCursor current = at;
        if (current == null) {
          throw new NoSuchElementException();
        }
        at = current.next();
        return current.row();
      }
    };
  }
}
