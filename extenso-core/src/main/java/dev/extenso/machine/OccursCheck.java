package dev.extenso.machine;

import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a variable in a term. It marks the parts that it finds ground, so that a term which
 * grows step by step is not scanned at each step.
 *
 * <p>A large part that holds variables is marked too, and its variables are watched. Binding a
 * watched variable watches those of its value. So a variable that is not watched is in no marked
 * part, and the search for it skips them all.
 */
final class OccursCheck {
  /** Ground whatever happens. */
  private static final int FOREVER = 0;

  /** Ground by a binding that backtracking may undo. */
  private static final int FOR_NOW = 1;

  private static final int OPEN = 2;

  /** Holds a constrained variable. It gets no mark, which would keep a lazy list alive. */
  private static final int CONSTRAINED = 3;

  private static final int FOUND = 4;

  /** A mark that needs a trail entry is worth one only if it saves scanning this many nodes. */
  private static final int WORTH_TRAILING = 16;

  /**
   * An open part is marked if that saves scanning so many arguments. Near the top of a term it
   * takes more, since the variables there are a goal's results, which are about to be looked for.
   */
  private static final int WORTH_WATCHING = 64;

  private static final int WORTH_WATCHING_AT_TOP = 1024;
  private static final int TOP_LEVELS = 12;

  private static final int SHALLOW = 24;

  private final Bindings m;

  /** Counts the nodes scanned that no mark covers yet. */
  private int unmarked;

  /** The same for the arguments of open parts. */
  private int unwatched;

  private boolean hasWatched;

  /** How many more arguments this scan passes before it takes a sample. */
  private int stride;

  private @Nullable Visits visits;

  OccursCheck(Bindings m) {
    this.m = m;
  }

  /** Whether the term holds the variable, or any variable if that is null. */
  boolean finds(@Nullable Var sought, Struct term) {
    if (term.groundForNow) {
      return false;
    }
    stride = Visits.FREE;
    dropVisits();
    boolean found = scan(sought, term, SHALLOW) == FOUND;
    dropVisits();
    return found;
  }

  /** Also done before a scan, since the last one may have run out of memory. */
  private void dropVisits() {
    if (visits != null) {
      visits = null;
    }
  }

  private boolean enters(Struct struct) {
    return (stride -= struct.functor.arity) >= 0 || sample(struct);
  }

  private boolean sample(Struct struct) {
    visits = visits == null ? new Visits(m) : visits;
    stride = visits.sample(struct);
    return stride > 0;
  }

  /** The most that is known of a structure which this scan has been through. */
  private static int passed(@Nullable Var sought) {
    return sought == null ? FOR_NOW : OPEN;
  }

  /** One long method, so that the JIT neither inlines it into every clause nor into itself. */
  private int scan(@Nullable Var sought, Struct struct, int room) {
    if (excludes(struct, sought)) {
      return OPEN;
    } else if (!enters(struct)) {
      return passed(sought);
    } else if (room == 0) {
      return scanDeep(sought, struct);
    }
    int before = unmarked;
    int openBefore = unwatched;
    int state = FOREVER;
    for (int i = 0; i < struct.functor.arity; i++) {
      Term arg;
      if (struct instanceof Struct.S2 two) {
        arg = i == 0 ? two.a0 : two.a1;
      } else if (struct instanceof Struct.S1 one) {
        arg = one.a0;
      } else if (struct instanceof Struct.S3 three) {
        arg = i == 0 ? three.a0 : i == 1 ? three.a1 : three.a2;
      } else if (struct instanceof Struct.S4 four) {
        arg = i == 0 ? four.a0 : i == 1 ? four.a1 : i == 2 ? four.a2 : four.a3;
      } else {
        arg = ((Struct.Wide) struct).items[i];
      }
      if (arg instanceof Var variable && variable.ref != null) {
        arg = variable.deref();
        state =
            arg instanceof Var || shorten(struct, i, variable) ? state : Math.max(state, FOR_NOW);
      }
      if (arg instanceof Var variable) {
        state = Math.max(state, unbound(sought, variable));
      } else if (arg instanceof Struct inner && !inner.ground) {
        state = Math.max(state, inner.groundForNow ? FOR_NOW : scan(sought, inner, room - 1));
      }
      if (state == FOUND) {
        return FOUND;
      }
    }
    state = finish(struct, state, before);
    if (state == OPEN) {
      finishOpen(
          struct, openBefore, room > SHALLOW - TOP_LEVELS ? WORTH_WATCHING_AT_TOP : WORTH_WATCHING);
    }
    return state;
  }

  private static boolean excludes(Struct struct, @Nullable Var sought) {
    return struct.isWatched() && sought != null && !sought.isWatched();
  }

  private static int unbound(@Nullable Var sought, Var variable) {
    return variable == sought || sought == null
        ? FOUND
        : variable.isConstrained() ? CONSTRAINED : OPEN;
  }

  private void finishOpen(Struct struct, int before, int worth) {
    unwatched += struct.functor.arity;
    if (struct.isWatched()) {
      unwatched = before;
    } else if (unwatched - before >= worth) {
      watch(struct);
      markWatched(struct);
      m.push(struct);
      unwatched = before;
    }
  }

  void markWatched(Struct struct) {
    hasWatched = true;
    struct.markWatched();
  }

  /** A term takes the place of something that may be inside a marked part. */
  void passOnWatch(Term value) {
    if (hasWatched && !value.knownGround()) {
      watch(value);
    }
  }

  private static void watch(Term term) {
    ArrayDeque<Term> later = new ArrayDeque<>();
    Visits seen = null;
    int cells = 0;
    for (Term next = term; next != null; next = later.poll()) {
      Term part = next.deref();
      if (part instanceof Var variable) {
        variable.stamp |= 1;
      } else if (part instanceof Struct struct
          && !struct.ground
          && !struct.groundForNow
          && !struct.isWatched()) {
        seen = seen == null && (cells += struct.arity()) > Visits.FREE ? new Visits() : seen;
        for (int i = seen == null || seen.enters(struct) ? struct.arity() - 1 : -1; i >= 0; i--) {
          later.push(struct.arg(i));
        }
      }
    }
  }

  /**
   * Replaces an argument by its value, which is no variable, if the structure cannot outlive the
   * bindings on the way. So a structure that is marked ground holds no variable at all.
   */
  private boolean shorten(Struct struct, int index, Var bound) {
    Term value = bound;
    while (value instanceof Var variable && variable.ref != null) {
      if ((variable.stamp & 1) != 0 && variable.stamp < m.mark) {
        return false;
      }
      value = variable.ref;
    }
    struct.set(index, value);
    return true;
  }

  /** The state of a dereferenced term, or -1 if it has to be scanned. */
  private static int known(@Nullable Var sought, Term term) {
    if (term instanceof Struct struct) {
      return struct.ground
          ? FOREVER
          : struct.groundForNow ? FOR_NOW : excludes(struct, sought) ? OPEN : -1;
    }
    return term instanceof Var variable ? unbound(sought, variable) : FOREVER;
  }

  /** Marks a structure whose arguments have been scanned, and returns its own state. */
  private int finish(Struct struct, int state, int before) {
    if (state <= FOR_NOW && struct.hasIdentity()) {
      if (struct.isMutable()) {
        struct.setFoundGround(true);
      }
      if (state == FOREVER) {
        // Only an assignment can make this untrue, so it needs no trail entry.
        struct.groundForNow = true;
        return FOR_NOW;
      }
    }
    if (state == FOREVER) {
      struct.ground = true;
      unmarked = before;
    } else if (state == FOR_NOW && ++unmarked - before >= WORTH_TRAILING) {
      struct.groundForNow = true;
      m.push(struct);
      unmarked = before;
    }
    return state;
  }

  private static final class Visit {
    final Struct struct;
    final int before;
    final int openBefore;
    final @Nullable Visit parent;
    int next;
    int state = FOREVER;

    Visit(Struct struct, int before, int openBefore, @Nullable Visit parent) {
      this.openBefore = openBefore;
      this.struct = struct;
      this.before = before;
      this.parent = parent;
    }
  }

  private int scanDeep(@Nullable Var sought, Struct root) {
    Visit visit = new Visit(root, unmarked, unwatched, null);
    while (visit.state != FOUND) {
      if (visit.next == visit.struct.functor.arity) {
        visit.state = finish(visit.struct, visit.state, visit.before);
        if (visit.state == OPEN) {
          finishOpen(visit.struct, visit.openBefore, WORTH_WATCHING);
        }
        Visit parent = visit.parent;
        if (parent == null) {
          break;
        }
        parent.state = Math.max(parent.state, visit.state);
        visit = parent;
        continue;
      }
      Term given = visit.struct.arg(visit.next);
      Term arg = given.deref();
      if (arg != given
          && !(arg instanceof Var)
          && !shorten(visit.struct, visit.next, (Var) given)) {
        visit.state = Math.max(visit.state, FOR_NOW);
      }
      visit.next++;
      int known = known(sought, arg);
      if (known >= 0 || !enters((Struct) arg)) {
        visit.state = Math.max(visit.state, known >= 0 ? known : passed(sought));
      } else {
        visit = new Visit((Struct) arg, unmarked, unwatched, visit);
      }
    }
    return visit.state;
  }
}
