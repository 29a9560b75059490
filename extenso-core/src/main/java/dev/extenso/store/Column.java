package dev.extenso.store;

import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a narrow table, grouped by the atom or integer in one column. It never changes. */
final class Column {
  /** By open addressing. */
  private final @Nullable Term[] keys;

  /** For each slot, where its key's rows begin and where they end. */
  private final int[] bounds;

  /** {@link NarrowRows#MOST_COLUMNS} cells to a row. A key's rows keep their order. */
  final Term[] cells;

  /** Numbers the keys from 1, in the order in which they first occur. */
  private static final class Groups {
    @Nullable Term[] keys = new Term[4];
    int[] numbers = new int[keys.length];
    int count;

    int of(Term key) {
      int slot = slot(keys, key);
      if (keys[slot] != null) {
        return numbers[slot];
      }
      keys[slot] = key;
      numbers[slot] = ++count;
      if (count * 2 > keys.length) {
        grow();
      }
      return count;
    }

    private void grow() {
      @Nullable Term[] oldKeys = keys;
      int[] oldNumbers = numbers;
      keys = new Term[oldKeys.length * 2];
      numbers = new int[keys.length];
      for (int i = 0; i < oldKeys.length; i++) {
        Term key = oldKeys[i];
        if (key != null) {
          int slot = slot(keys, key);
          keys[slot] = key;
          numbers[slot] = oldNumbers[i];
        }
      }
    }
  }

  Column(List<Term> facts, int position) {
    Groups groups = new Groups();
    int[] groupOf = new int[facts.size()];
    Term previous = null;
    for (int row = 0; row < groupOf.length; row++) {
      Term key = ((Struct) facts.get(row)).arg(position);
      groupOf[row] = key == previous ? groupOf[row - 1] : isKey(key) ? groups.of(key) : 0;
      previous = key;
    }
    int[] starts = new int[groups.count + 2];
    for (int group : groupOf) {
      starts[group] += group == 0 ? 0 : NarrowRows.MOST_COLUMNS;
    }
    for (int group = 1; group < starts.length; group++) {
      starts[group] += starts[group - 1];
    }
    cells = new Term[starts[groups.count]];
    for (int row = groupOf.length - 1; row >= 0; row--) {
      if (groupOf[row] != 0) {
        starts[groupOf[row]] -= NarrowRows.MOST_COLUMNS;
        copy((Struct) facts.get(row), cells, starts[groupOf[row]]);
      }
    }
    keys = groups.keys;
    bounds = new int[keys.length * 2];
    for (int slot = 0; slot < keys.length; slot++) {
      bounds[slot * 2] = starts[groups.numbers[slot]];
      bounds[slot * 2 + 1] = starts[groups.numbers[slot] + 1];
    }
  }

  static void copy(Struct fact, Term[] cells, int at) {
    for (int i = 0; i < NarrowRows.MOST_COLUMNS; i++) {
      cells[at + i] = i < fact.arity() ? fact.arg(i) : Atom.NIL;
    }
  }

  static boolean isKey(Term term) {
    return term instanceof Atom || term instanceof Int;
  }

  /** The slot of a key. That of an absent one has no rows. */
  int slot(Term key) {
    return slot(keys, key);
  }

  int start(int slot) {
    return bounds[slot * 2];
  }

  int end(int slot) {
    return bounds[slot * 2 + 1];
  }

  private static int slot(@Nullable Term[] keys, Term key) {
    int hash = key instanceof Atom atom ? atom.hashCode() : ((Int) key).hashCode();
    int slot = (hash * 0x9e3779b1) >>> Integer.numberOfLeadingZeros(keys.length - 1);
    for (Term held = keys[slot];
        held != null && !Selection.mayMatch(held, key);
        held = keys[slot]) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }
}
