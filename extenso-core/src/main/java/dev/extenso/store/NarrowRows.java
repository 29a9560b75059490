package dev.extenso.store;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A modest table of ground facts with up to three columns, which is what most joins read. Each
 * column maps an atom or integer straight to its rows, and a call needs no array of arguments.
 */
public final class NarrowRows {
  public static final int MOST_COLUMNS = 3;
  public static final int MOST_ROWS = 1 << 14;

  /** With more rows than this for one key, a second bound argument is worth a joint index. */
  private static final int FEW = 12;

  private static final Term[] NO_ROWS = {};

  /** An open-addressing map from a key to its rows, laid out one after another. */
  private static final class Column {
    private final @Nullable Term[] keys;
    private final Term[][] rows;

    Column(Term[] all, int column) {
      Map<Term, List<Term>> groups = new HashMap<>();
      for (int row = 0; row < all.length; row += MOST_COLUMNS) {
        if (isKey(all[row + column])) {
          groups.putIfAbsent(all[row + column], new ArrayList<>());
          Objects.requireNonNull(groups.get(all[row + column]))
              .addAll(Arrays.asList(all).subList(row, row + MOST_COLUMNS));
        }
      }
      keys = new Term[Integer.highestOneBit(groups.size() + 1) * 4];
      rows = new Term[keys.length][];
      Arrays.fill(rows, NO_ROWS);
      for (Map.Entry<Term, List<Term>> group : groups.entrySet()) {
        int slot = slot(group.getKey());
        keys[slot] = group.getKey();
        rows[slot] = group.getValue().toArray(NO_ROWS);
      }
    }

    private int slot(Term key) {
      int hash = key instanceof Atom atom ? atom.hashCode() : ((Int) key).hashCode();
      int slot = ((hash * 0x9e3779b1) >>> 14) & (keys.length - 1);
      for (Term held = keys[slot];
          held != null && !Selection.mayMatch(held, key);
          held = keys[slot]) {
        slot = (slot + 1) & (keys.length - 1);
      }
      return slot;
    }
  }

  private final Rows general;
  private final Term[] all;

  /** Built on demand. Threads may race to build one, since it is immutable. */
  private final @Nullable Column[] columns = new Column[MOST_COLUMNS];

  public NarrowRows(List<Term> facts, int arity, Rows general) {

    this.general = general;
    this.all = new Term[facts.size() * MOST_COLUMNS];
    for (int i = 0; i < all.length; i++) {
      int column = i % MOST_COLUMNS;
      all[i] = column < arity ? ((Struct) facts.get(i / MOST_COLUMNS)).arg(column) : Atom.NIL;
    }
  }

  private static boolean isKey(Term term) {
    return term instanceof Atom || term instanceof Int;
  }

  private Term[] lookup(int position, Term key) {
    Column column = columns[position];
    if (column == null) {
      column = new Column(all, position);
      columns[position] = column;
    }
    return column.rows[column.slot(key)];
  }

  /** Calls the table with dereferenced arguments; null stands for a column that it lacks. */
  public @Nullable Cont call(
      Machine m, Term a, @Nullable Term b, @Nullable Term c, boolean open, Cont next) {
    Term[] rows = all;
    // The argument that chose the rows matches them all, so it is dropped too.
    Term x = a;
    Term y = b;
    Term z = c;
    if (isKey(a)) {
      rows = lookup(0, a);
      x = null;
    } else if (b != null && isKey(b)) {
      rows = lookup(1, b);
      y = null;
    } else if (c != null && isKey(c)) {
      rows = lookup(2, c);
      z = null;
    }
    boolean filters = isBound(x) || isBound(y) || isBound(z);
    if (filters && rows.length > FEW * MOST_COLUMNS) {
      return general.call(
          m,
          b == null ? new Term[] {a} : c == null ? new Term[] {a, b} : new Term[] {a, b, c},
          open,
          next);
    }
    int row = filters ? find(rows, 0, x, y, z) : 0;
    return row == rows.length ? null : take(m, rows, row, x, y, z, filters, open, next);
  }

  private static boolean isBound(@Nullable Term arg) {
    return arg != null && !(arg instanceof Var);
  }

  private static int find(
      Term[] rows, int from, @Nullable Term a, @Nullable Term b, @Nullable Term c) {
    int row = from;
    while (row < rows.length
        && ((a != null && !Selection.mayMatch(rows[row], a))
            || (b != null && !Selection.mayMatch(rows[row + 1], b))
            || (c != null && !Selection.mayMatch(rows[row + 2], c)))) {
      row += MOST_COLUMNS;
    }
    return row;
  }

  private static @Nullable Cont take(
      Machine m,
      Term[] rows,
      int row,
      @Nullable Term a,
      @Nullable Term b,
      @Nullable Term c,
      boolean filters,
      boolean open,
      Cont next) {
    int upcoming = filters ? find(rows, row + MOST_COLUMNS, a, b, c) : row + MOST_COLUMNS;
    if (upcoming < rows.length) {
      m.link(new Remaining(rows, upcoming, a, b, c, filters, next), m.trailTop, m.attempt(), open);
    }
    return (a == null || Rows.unify(m, a, rows[row]))
            && (b == null || Rows.unify(m, b, rows[row + 1]))
            && (c == null || Rows.unify(m, c, rows[row + 2]))
        ? next
        : null;
  }

  private static final class Remaining extends Choice {
    private final Term[] rows;
    private final int row;
    private final @Nullable Term a;
    private final @Nullable Term b;
    private final @Nullable Term c;
    private final boolean filters;
    private final Cont next;

    Remaining(
        Term[] rows,
        int row,
        @Nullable Term a,
        @Nullable Term b,
        @Nullable Term c,
        boolean filters,
        Cont next) {
      this.rows = rows;
      this.row = row;
      this.a = a;
      this.b = b;
      this.c = c;
      this.filters = filters;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      return take(m, rows, row, a, b, c, filters, open, next);
    }
  }
}
