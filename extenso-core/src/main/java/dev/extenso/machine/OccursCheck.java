package dev.extenso.machine;

import dev.extenso.term.Atomic;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a variable in a term. It marks the parts that it finds ground, so that a term which
 * grows step by step is not scanned at each step.
 */
final class OccursCheck {
  /** Ground whatever happens. */
  private static final int FOREVER = 0;

  /** Ground by a binding that backtracking may undo. */
  private static final int FOR_NOW = 1;

  private static final int OPEN = 2;
  private static final int FOUND = 3;

  /** A mark that needs a trail entry is worth one only if it saves scanning this many nodes. */
  private static final int WORTH_TRAILING = 16;

  private static final int SHALLOW = 24;

  private final Bindings m;

  /** Counts the nodes scanned that no mark covers yet. */
  private int unmarked;

  private int sinceCheck;

  OccursCheck(Bindings m) {
    this.m = m;
  }

  /** Whether the term holds the variable, or any variable if that is null. */
  boolean finds(@Nullable Var sought, Struct term) {
    return !term.groundForNow && scan(sought, term, SHALLOW) == FOUND;
  }

  private int scan(@Nullable Var sought, Struct struct, int room) {
    if (room == 0) {
      return scanDeep(sought, struct);
    }
    int before = unmarked;
    int state;
    if (struct instanceof Struct.S2 pair) {
      state = part(sought, pair, 0, pair.a0, room);
      state = state == FOUND ? FOUND : Math.max(state, part(sought, pair, 1, pair.a1, room));
    } else {
      state = FOREVER;
      for (int i = 0; i < struct.functor.arity && state != FOUND; i++) {
        state = Math.max(state, part(sought, struct, i, struct.arg(i), room));
      }
    }
    finish(struct, state, before);
    return state;
  }

  private int part(@Nullable Var sought, Struct struct, int index, Term given, int room) {
    if (given instanceof Atomic) {
      return FOREVER;
    }
    Term arg = given;
    int state = FOREVER;
    if (given instanceof Var variable && variable.ref != null) {
      arg = argument(struct, index);
      state = arg == struct.arg(index) ? FOREVER : FOR_NOW;
    }
    int known = known(sought, arg);
    return Math.max(state, known >= 0 ? known : scan(sought, (Struct) arg, room - 1));
  }

  /**
   * Dereferences an argument. If the structure cannot outlive the bindings on the way, the value
   * replaces the variable in it, so a structure that is marked ground holds no variable at all.
   */
  private Term argument(Struct struct, int index) {
    Term arg = struct.arg(index);
    if (!(arg instanceof Var)) {
      return arg;
    }
    boolean lasting = true;
    while (arg instanceof Var variable && variable.ref != null) {
      lasting &= (variable.stamp & 1) == 0 || variable.stamp >= m.mark;
      arg = variable.ref;
    }
    if (lasting && !(arg instanceof Var)) {
      struct.set(index, arg);
    }
    return arg;
  }

  /** The state of a dereferenced term, or -1 if it has to be scanned. */
  private static int known(@Nullable Var sought, Term term) {
    if (term instanceof Struct struct) {
      return struct.ground ? FOREVER : struct.groundForNow ? FOR_NOW : -1;
    }
    return term instanceof Var ? (term == sought || sought == null ? FOUND : OPEN) : FOREVER;
  }

  private void finish(Struct struct, int state, int before) {
    if (state == FOREVER) {
      struct.ground = true;
      unmarked = before;
    } else if (state == FOR_NOW && ++unmarked - before >= WORTH_TRAILING) {
      struct.groundForNow = true;
      m.push(struct);
      unmarked = before;
    } else if ((++sinceCheck & 0xfffff) == 0) {
      m.checkLimits();
    }
  }

  private static final class Visit {
    final Struct struct;
    final int before;
    final @Nullable Visit parent;
    int next;
    int state = FOREVER;

    Visit(Struct struct, int before, @Nullable Visit parent) {
      this.struct = struct;
      this.before = before;
      this.parent = parent;
    }
  }

  private int scanDeep(@Nullable Var sought, Struct root) {
    Visit visit = new Visit(root, unmarked, null);
    while (visit.state != FOUND) {
      if (visit.next == visit.struct.functor.arity) {
        finish(visit.struct, visit.state, visit.before);
        Visit parent = visit.parent;
        if (parent == null) {
          break;
        }
        parent.state = Math.max(parent.state, visit.state);
        visit = parent;
        continue;
      }
      Term arg = argument(visit.struct, visit.next);
      visit.state =
          Math.max(visit.state, arg == visit.struct.arg(visit.next++) ? FOREVER : FOR_NOW);
      int known = known(sought, arg);
      if (known >= 0) {
        visit.state = Math.max(visit.state, known);
      } else {
        visit = new Visit((Struct) arg, unmarked, visit);
      }
    }
    return visit.state;
  }
}
