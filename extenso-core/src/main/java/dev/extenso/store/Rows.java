package dev.extenso.store;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atomic;
import dev.extenso.term.Census;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/** A table of ground facts that never changes: {@link Selection} without what that cannot need. */
public final class Rows implements Census.Shared {
  private final ClauseTable table;

  public Rows(ClauseTable table) {
    this.table = table;
  }

  /** Takes over the array. A call with one matching row allocates nothing. */
  public @Nullable Cont call(Machine m, Term[] args, boolean open, Cont next) {
    for (int i = 0; i < args.length; i++) {
      args[i] = args[i].deref();
    }
    ClauseIndex index = table.index(args);
    int row = find(args, index.next, index.firstKeyed(args));
    return row == ClauseTable.END ? null : take(m, args, index.next, row, open, next);
  }

  private @Nullable Cont take(
      Machine m, Term[] args, int[] links, int row, boolean open, Cont next) {
    int upcoming = find(args, links, links[row]);
    if (upcoming != ClauseTable.END) {
      m.link(new Remaining(args, links, next, upcoming), m.trailTop, m.attempt(), open);
    }
    return unify(m, args, (Struct) table.head(row)) ? next : null;
  }

  /** Unifies dereferenced arguments with a ground row that they {@link Selection#mayMatch}. */
  public static boolean unify(Machine m, Term[] args, Struct row) {
    for (int i = 0; i < args.length; i++) {
      if (!unify(m, args[i], row.arg(i))) {
        return false;
      }
    }
    return true;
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
      return take(m, args, links, row, open, next);
    }
  }

  private int find(Term[] args, int[] links, int from) {
    int row = from;
    while (row != ClauseTable.END && !Selection.mayMatch(table.head(row), args)) {
      row = links[row];
    }
    return row;
  }

  /** Unifies an argument with a ground value. If it is atomic, it is already known to match. */
  static boolean unify(Machine m, Term arg, Term value) {
    if (arg instanceof Var variable && variable.ref == null) {
      return m.bind(variable, value);
    }
    return arg instanceof Atomic || m.unify(arg, value);
  }
}
