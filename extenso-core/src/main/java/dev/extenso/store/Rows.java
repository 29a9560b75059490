package dev.extenso.store;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atomic;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * A call of a table of ground facts that never changes: {@link Selection} without what that cannot
 * need. A call with one matching row allocates nothing.
 */
public final class Rows extends Cont {
  private final ClauseTable table;
  private final Term[] args;
  private final int[] links;
  private final boolean open;
  private final Cont next;
  private int upcoming;

  private Rows(ClauseTable table, Term[] args, int[] links, boolean open, Cont next, int upcoming) {
    this.table = table;
    this.args = args;
    this.links = links;
    this.open = open;
    this.next = next;
    this.upcoming = upcoming;
  }

  public static @Nullable Cont call(
      Machine m, ClauseTable table, Term[] args, boolean open, Cont next) {
    for (int i = 0; i < args.length; i++) {
      args[i] = args[i].deref();
    }
    Index index = table.index(args);
    int row = find(table, args, index.next, index.firstKeyed(args));
    if (row == ClauseTable.END) {
      return null;
    }
    int upcoming = find(table, args, index.next, index.next[row]);
    if (upcoming != ClauseTable.END) {
      m.push(new Rows(table, args, index.next, open, next, upcoming)).open = open;
    }
    return unify(m, table.head(row), args) ? next : null;
  }

  @Override
  public @Nullable Cont run(Machine m) {
    int row = upcoming;
    upcoming = find(table, args, links, links[row]);
    if (upcoming != ClauseTable.END) {
      m.push(this).open = open;
    }
    return unify(m, table.head(row), args) ? next : null;
  }

  private static int find(ClauseTable table, Term[] args, int[] links, int from) {
    int row = from;
    while (row != ClauseTable.END && !Selection.mayMatch(table.head(row), args)) {
      row = links[row];
    }
    return row;
  }

  /** The atomic arguments are already known to match. */
  private static boolean unify(Machine m, Term head, Term[] args) {
    for (int i = 0; i < args.length; i++) {
      Term arg = args[i];
      Term value = ((Struct) head).arg(i);
      if ((arg instanceof Var variable && variable.ref == null)
          ? !m.bind(variable, value)
          : (!(arg instanceof Atomic) && !m.unify(arg, value))) {
        return false;
      }
    }
    return true;
  }
}
