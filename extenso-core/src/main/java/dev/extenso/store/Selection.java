package dev.extenso.store;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * One call's walk over the clauses that may match it, as they were when it began. It looks ahead,
 * so the last of them leaves no choice point.
 */
public abstract class Selection extends Cont {
  protected final ClauseTable table;

  /** Dereferenced when the call began. */
  protected final Term[] args;

  private final int[] links;
  private final int limit;
  private final int erasures;
  private final boolean open;
  private int keyed;
  private int unkeyed;
  private int upcoming;

  /** Takes over the array. {@code open} says that no clause cuts and the search is complete. */
  protected Selection(ClauseTable table, Term[] args, boolean open) {
    for (int i = 0; i < args.length; i++) {
      args[i] = args[i].deref();
    }
    ClauseIndex index = table.index(args);
    this.table = table;
    this.args = args;
    this.open = open;
    this.links = index.next;
    this.limit = table.count;
    this.erasures = table.erasures;
    this.keyed = index.firstKeyed(args);
    this.unkeyed = index.firstOpen();
    this.upcoming = advance();
  }

  /**
   * Unifies with a clause and returns its body, not yet started, or null. It must not call or cut.
   *
   * @param barrier what a cut in the body cuts back to
   */
  protected abstract @Nullable Cont enter(Machine m, int clause, Choice barrier);

  @Override
  public final @Nullable Cont run(Machine m) {
    Choice barrier = m.top;
    while (upcoming != ClauseTable.END) {
      int clause = upcoming;
      upcoming = advance();
      if (upcoming == ClauseTable.END) {
        return enter(m, clause, barrier);
      }
      int position = m.trailTop;
      long oldMark = m.mark;
      long stamp = m.attempt();
      Cont body = enter(m, clause, barrier);
      if (body != null) {
        m.pushAt(this, position, stamp).open = open;
        return body;
      }
      m.abandon(position, oldMark);
    }
    return null;
  }

  /** Unifies the call with a clause's head. The frame has room for its slots. */
  protected final boolean matches(Machine m, int clause, @Nullable Term[] frame) {
    if (table.head(clause) instanceof Struct head) {
      for (int i = 0; i < args.length; i++) {
        Term pattern = head.arg(i);
        if (!(pattern instanceof Atomic
            ? m.unifyAtomic(args[i], pattern)
            : m.match(pattern, args[i], frame))) {
          return false;
        }
      }
    }
    return true;
  }

  private int advance() {
    while (keyed != ClauseTable.END || unkeyed != ClauseTable.END) {
      int clause;
      if (unkeyed == ClauseTable.END
          || (keyed != ClauseTable.END && table.rank(keyed) < table.rank(unkeyed))) {
        clause = keyed;
        keyed = following(clause);
      } else {
        clause = unkeyed;
        unkeyed = following(clause);
      }
      if (!table.erased(clause, erasures) && mayMatch(table.head(clause), args)) {
        return clause;
      }
    }
    return ClauseTable.END;
  }

  /** A clause added since the call began can only have been appended, so it ends the chain. */
  private int following(int clause) {
    return links[clause] < limit ? links[clause] : ClauseTable.END;
  }

  public static boolean mayMatch(Term head, Term[] args) {
    for (int i = 0; i < args.length; i++) {
      if (!mayMatch(((Struct) head).arg(i), args[i])) {
        return false;
      }
    }
    return true;
  }

  /** False if a pattern and a dereferenced argument differ at the top. */
  public static boolean mayMatch(Term pattern, Term arg) {
    if (arg == pattern || arg instanceof Var || pattern instanceof Slot) {
      return true;
    } else if (arg instanceof Atom) {
      return false;
    }
    if (pattern instanceof Struct struct) {
      return arg.is(struct.functor);
    }
    return pattern instanceof Int number
        ? arg instanceof Int other && other.value == number.value
        : !(pattern instanceof Atom) && pattern.equals(arg);
  }
}
