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

  /** Where the rows of each slot's key begin. They end where the next slot's begin. */
  final int[] starts;

  /** {@link NarrowRows#MOST_COLUMNS} cells to a row. A key's rows keep their order. */
  final Term[] cells;

  Column(List<Term> facts, int position) {
    keys = distinctKeys(facts, position);
    starts = new int[keys.length + 1];
    int[] slots = new int[facts.size()];
    for (int row = 0; row < slots.length; row++) {
      Term key = ((Struct) facts.get(row)).arg(position);
      slots[row] = isKey(key) ? slot(key) : -1;
      if (slots[row] >= 0) {
        starts[slots[row]] += NarrowRows.MOST_COLUMNS;
      }
    }
    for (int slot = 1; slot < starts.length; slot++) {
      starts[slot] += starts[slot - 1];
    }
    cells = new Term[starts[keys.length]];
    for (int row = slots.length - 1; row >= 0; row--) {
      if (slots[row] >= 0) {
        starts[slots[row]] -= NarrowRows.MOST_COLUMNS;
        copy((Struct) facts.get(row), cells, starts[slots[row]]);
      }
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

  private static @Nullable Term[] distinctKeys(List<Term> facts, int position) {
    @Nullable Term[] keys = new Term[4];
    int count = 0;
    for (Term fact : facts) {
      Term key = ((Struct) fact).arg(position);
      if (isKey(key) && keys[slot(keys, key)] == null) {
        keys[slot(keys, key)] = key;
        keys = ++count * 2 > keys.length ? doubled(keys) : keys;
      }
    }
    return keys;
  }

  private static @Nullable Term[] doubled(@Nullable Term[] keys) {
    @Nullable Term[] more = new Term[keys.length * 2];
    for (Term key : keys) {
      if (key != null) {
        more[slot(more, key)] = key;
      }
    }
    return more;
  }
}
