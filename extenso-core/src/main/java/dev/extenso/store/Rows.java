package dev.extenso.store;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atomic;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/** A table of ground facts that never changes: {@link Selection} without what that cannot need. */
public final class Rows {
  /** A table with more cells than this is not laid out a second time. */
  private static final int MOST_CELLS = 1 << 18;

  private final ClauseTable table;
  private final int arity;

  /** The arguments of all rows, one row after another. */
  private final Term @Nullable [] cells;

  public Rows(ClauseTable table, int arity) {
    this.table = table;
    this.arity = arity;
    Term[] flat = (long) table.size() * arity > MOST_CELLS ? null : new Term[table.size() * arity];
    for (int i = 0; flat != null && i < flat.length; i++) {
      flat[i] = ((Struct) table.head(i / arity)).arg(i % arity);
    }
    this.cells = flat;
  }

  /** Takes over the array. A call with one matching row allocates nothing. */
  public @Nullable Cont call(Machine m, Term[] args, boolean open, Cont next) {
    for (int i = 0; i < args.length; i++) {
      args[i] = args[i].deref();
    }
    Index index = table.index(args);
    int row = find(args, index.next, index.firstKeyed(args));
    if (row == ClauseTable.END) {
      return null;
    }
    int upcoming = find(args, index.next, index.next[row]);
    if (upcoming != ClauseTable.END) {
      m.link(new Remaining(args, index.next, next, upcoming), m.trailTop, m.attempt(), open);
    }
    return unify(m, row, args) ? next : null;
  }

  private final class Remaining extends Choice {
    private final Term[] args;
    private final int[] links;
    private final Cont next;
    private final int row;

    Remaining(Term[] args, int[] links, Cont next, int row) {
      this.args = args;
      this.links = links;
      this.next = next;
      this.row = row;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      int upcoming = find(args, links, links[row]);
      if (upcoming != ClauseTable.END) {
        m.link(new Remaining(args, links, next, upcoming), m.trailTop, m.attempt(), open);
      }
      return unify(m, row, args) ? next : null;
    }
  }

  private Term cell(int row, int column) {
    return cells == null ? ((Struct) table.head(row)).arg(column) : cells[row * arity + column];
  }

  private int find(Term[] args, int[] links, int from) {
    int row = from;
    int column = 0;
    while (row != ClauseTable.END && column < args.length) {
      Term arg = args[column];
      if (arg instanceof Var || Selection.mayMatch(cell(row, column), arg)) {
        column++;
      } else {
        row = links[row];
        column = 0;
      }
    }
    return row;
  }

  /** The atomic arguments are already known to match. */
  private boolean unify(Machine m, int row, Term[] args) {
    for (int i = 0; i < args.length; i++) {
      Term arg = args[i];
      if (arg instanceof Var variable && variable.ref == null) {
        if (!m.bind(variable, cell(row, i))) {
          return false;
        }
      } else if (!(arg instanceof Atomic) && !m.unify(arg, cell(row, i))) {
        return false;
      }
    }
    return true;
  }
}
