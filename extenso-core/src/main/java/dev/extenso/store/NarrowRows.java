package dev.extenso.store;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Census;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A table of ground facts with up to three columns, which is what most joins read. Each column maps
 * an atom or integer straight to its rows, and a call needs no array of arguments.
 */
public final class NarrowRows implements Census.Shared {
  public static final int MOST_COLUMNS = 3;
  public static final int MOST_ROWS = 1 << 24;

  /** With more rows than this for one key, a second bound argument is worth a joint index. */
  private static final int FEW = 12;

  private final List<Term> facts;
  private final Supplier<Rows> general;

  /** Built on demand. Threads may race to build one, since it is immutable. */
  private final @Nullable Column[] columns = new Column[MOST_COLUMNS];

  private volatile Term @Nullable [] all;

  /** The general table of the same facts is asked for only if a call needs it. */
  public NarrowRows(List<Term> facts, Supplier<Rows> general) {
    this.facts = facts;
    this.general = general;
  }

  private Column column(int position) {
    Column column = columns[position];
    if (column == null) {
      column = new Column(facts, position);
      columns[position] = column;
    }
    return column;
  }

  private Term[] all() {
    Term[] cells = all;
    if (cells == null) {
      cells = new Term[facts.size() * MOST_COLUMNS];
      for (int row = 0; row < facts.size(); row++) {
        Column.copy((Struct) facts.get(row), cells, row * MOST_COLUMNS);
      }
      all = cells;
    }
    return cells;
  }

  /** Calls the table with dereferenced arguments; null stands for a column that it lacks. */
  public @Nullable Cont call(
      Machine m, Term a, @Nullable Term b, @Nullable Term c, boolean open, Cont next) {
    // The argument that chooses the rows matches them all, so it is dropped too.
    Term x = a;
    Term y = b;
    Term z = c;
    Column column = null;
    int slot = 0;
    if (Column.isKey(a)) {
      column = column(0);
      slot = column.slot(a);
      x = null;
    } else if (b != null && Column.isKey(b)) {
      column = column(1);
      slot = column.slot(b);
      y = null;
    } else if (c != null && Column.isKey(c)) {
      column = column(2);
      slot = column.slot(c);
      z = null;
    }
    int row = column == null ? 0 : column.start(slot);
    int end = column == null ? facts.size() * MOST_COLUMNS : column.end(slot);
    boolean filters = isBound(x) || isBound(y) || isBound(z);
    if (filters && end - row > FEW * MOST_COLUMNS) {
      Term[] args =
          b == null ? new Term[] {a} : c == null ? new Term[] {a, b} : new Term[] {a, b, c};
      return general.get().call(m, args, open, next);
    }
    Term[] rows = column == null ? all() : column.cells;
    row = filters ? find(rows, row, end, x, y, z) : row;
    return row == end ? null : take(m, rows, row, end, x, y, z, filters, open, next);
  }

  private static boolean isBound(@Nullable Term arg) {
    return arg != null && !(arg instanceof Var);
  }

  private static int find(
      Term[] rows, int from, int end, @Nullable Term a, @Nullable Term b, @Nullable Term c) {
    int row = from;
    while (row < end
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
      int end,
      @Nullable Term a,
      @Nullable Term b,
      @Nullable Term c,
      boolean filters,
      boolean open,
      Cont next) {
    int upcoming = filters ? find(rows, row + MOST_COLUMNS, end, a, b, c) : row + MOST_COLUMNS;
    if (upcoming < end) {
      m.link(
          new Remaining(rows, upcoming, end, a, b, c, filters, next),
          m.trailTop,
          m.attempt(),
          open);
    }
    return unify(m, rows, row, a, b, c) ? next : null;
  }

  private static boolean unify(
      Machine m, Term[] rows, int row, @Nullable Term a, @Nullable Term b, @Nullable Term c) {
    return (a == null || Rows.unify(m, a, rows[row]))
        && (b == null || Rows.unify(m, b, rows[row + 1]))
        && (c == null || Rows.unify(m, c, rows[row + 2]));
  }

  private static final class Remaining extends Choice {
    private final Term[] rows;
    private int row;
    private final int end;
    private final @Nullable Term a;
    private final @Nullable Term b;
    private final @Nullable Term c;
    private final boolean filters;
    private final Cont next;

    Remaining(
        Term[] rows,
        int row,
        int end,
        @Nullable Term a,
        @Nullable Term b,
        @Nullable Term c,
        boolean filters,
        Cont next) {
      this.rows = rows;
      this.row = row;
      this.end = end;
      this.a = a;
      this.b = b;
      this.c = c;
      this.filters = filters;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      // After a split, this object is the bottom of another task's stack.
      if (alternative != this) {
        return take(m, rows, row, end, a, b, c, filters, true, next);
      }
      int current = row;
      row = filters ? find(rows, row + MOST_COLUMNS, end, a, b, c) : row + MOST_COLUMNS;
      if (row < end) {
        m.link(this, m.trailTop, m.attempt(), open);
      }
      return unify(m, rows, current, a, b, c) ? next : null;
    }
  }
}
