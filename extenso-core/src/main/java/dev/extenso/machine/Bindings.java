package dev.extenso.machine;

import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Meter;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Variables, the trail and unification, always with the occurs check.
 *
 * <p>The public fields are registers that compiled code uses. Built-ins need only the methods.
 */
public abstract class Bindings implements Meter {
  private static final int SHALLOW = 48;

  /** The trail has room for this many more entries after each pause. */
  private static final int HEADROOM = 1024;

  /** Advances by two for each variable and each choice point. */
  public long clock = 2;

  /** Variables with a lower stamp are trailed when bound. */
  public long mark;

  /** Bound variables, structures that the occurs check has marked, and changes. */
  public Object[] trail = new Object[2 * HEADROOM];

  public int trailTop;

  private final OccursCheck occursCheck = new OccursCheck(this);

  /** How many more arguments the running unification passes before it takes a sample. */
  private int stride;

  /** Holds only while the bindings of the unification that made it do. */
  private @Nullable Visits visits;

  Bindings() {}

  /** Throws if a limit of time was reached or the query was cancelled. For long loops. */
  public abstract void checkLimits();

  public final Var newVar() {
    long stamp = clock + 2;
    clock = stamp;
    return new Var(stamp);
  }

  /** Binds an unbound variable to a term that cannot hold it. */
  public final boolean bind(Var variable, Term value) {
    variable.ref = value;
    long stamp = variable.stamp;
    return (stamp >= mark && (stamp & 1) == 0) || record(variable, value);
  }

  /** Binds a variable that has no constraints to a term that cannot hold it. */
  public final void bindFresh(Var variable, Term value) {
    variable.ref = value;
    if (variable.stamp < mark) {
      variable.stamp |= 1;
      push(variable);
    }
  }

  private boolean record(Var variable, Term value) {
    if (variable.isWatched()) {
      occursCheck.passOnWatch(value);
    }
    if (variable.stamp >= mark) {
      variable.stamp &= ~1L;
      return true;
    }
    variable.stamp |= 1;
    push(variable);
    return variable.stamp >= 0 || tell((Attributed) variable);
  }

  /** The constraints may start a unification within the running one, and then undo it. */
  private boolean tell(Attributed variable) {
    Visits outer = visits;
    boolean allowed = variable.bound((Machine) this);
    visits = outer;
    return allowed;
  }

  /** Binds an unbound variable to a dereferenced term, with the occurs check. */
  public final boolean bindChecked(Var variable, Term value) {
    if (value instanceof Struct struct && !struct.ground && occursCheck.finds(variable, struct)) {
      return false;
    }
    // Stamps compare as signed numbers, so a plain variable is bound to a constrained one.
    boolean swap = value instanceof Var other && other.stamp > variable.stamp;
    return variable == value || bind(swap ? (Var) value : variable, swap ? variable : value);
  }

  /** Whether an unbound variable occurs in a term. */
  public final boolean occurs(Var variable, Term term) {
    Term value = term.deref();
    return value instanceof Struct struct
        ? !struct.ground && occursCheck.finds(variable, struct)
        : value == variable;
  }

  /** Spares the occurs check a new structure whose variables are all constrained. Returns it. */
  public final Struct exempt(Struct struct) {
    occursCheck.markWatched(struct);
    return struct;
  }

  /** Whether a term has no variable. Asking again about a large term takes constant time. */
  public final boolean isGround(Term term) {
    Term value = term.deref();
    return value instanceof Struct struct
        ? struct.ground || !occursCheck.finds(null, struct)
        : !(value instanceof Var);
  }

  public final void trail(Change change) {
    push(change);
  }

  /** Puts any kind of entry on the trail. */
  public final void push(Object entry) {
    int top = trailTop;
    if (top == trail.length) {
      trail = Arrays.copyOf(trail, top * 2);
    }
    trail[top] = entry;
    trailTop = top + 1;
  }

  /**
   * Lengthens the trail before it is full. If {@link #push} has ever had to, the JIT compiles that
   * branch into every clause.
   */
  final void reserve() {
    // Visits would keep the terms of the last long unification alive.
    dropVisits();
    if (trail.length - trailTop < HEADROOM) {
      trail = Arrays.copyOf(trail, trail.length * 2);
    }
  }

  /** Undoes the trail down to a position. */
  public final void undo(int position) {
    @Nullable Object[] entries = trail;
    for (int i = trailTop - 1; i >= position; i--) {
      Object entry = entries[i];
      if (entry instanceof Var variable) {
        // Its trailed bit may stay, and its entry is cleared later, when the trail is tidied.
        variable.ref = null;
      } else {
        entries[i] = Atom.NIL;
        undoOther(entry);
      }
    }
    trailTop = position;
  }

  /** Undoes a trail entry that is not a variable. */
  public static void undoOther(@Nullable Object entry) {
    if (entry instanceof Struct struct) {
      struct.unmark();
    } else if (entry instanceof Change change) {
      change.undo();
    }
  }

  /** Unifies two terms. After a failure some bindings may remain until the machine backtracks. */
  public final boolean unify(Term left, Term right) {
    return left == right || unify(left, right, SHALLOW);
  }

  /**
   * Written out for each class of structure, since {@code arg} would be a virtual call. That also
   * makes it too long to inline, which spares the JIT from compiling it into every clause.
   */
  private boolean unify(Term left, Term right, int room) {
    Term a = left.deref();
    Term b = right.deref();
    if (room == SHALLOW && a instanceof Struct) {
      stride = Visits.FREE;
      dropVisits();
    }
    while (a != b && a instanceof Struct x && b instanceof Struct y) {
      if (x.functor != y.functor || room == 0) {
        return x.functor == y.functor && unifyDeep(x, y);
      } else if (!enters(x, y)) {
        return true;
      }
      if (x instanceof Struct.S2 p && y instanceof Struct.S2 q) {
        if (!unifyPart(p.a0, q.a0, room - 1)) {
          return false;
        }
        a = p.a1;
        b = q.a1;
      } else if (x instanceof Struct.S1 p && y instanceof Struct.S1 q) {
        a = p.a0;
        b = q.a0;
      } else if (x instanceof Struct.S3 p && y instanceof Struct.S3 q) {
        if (!unifyPart(p.a0, q.a0, room - 1) || !unifyPart(p.a1, q.a1, room - 1)) {
          return false;
        }
        a = p.a2;
        b = q.a2;
      } else if (x instanceof Struct.S4 p && y instanceof Struct.S4 q) {
        if (!unifyPart(p.a0, q.a0, room - 1)
            || !unifyPart(p.a1, q.a1, room - 1)
            || !unifyPart(p.a2, q.a2, room - 1)) {
          return false;
        }
        a = p.a3;
        b = q.a3;
      } else {
        return unifyItems(((Struct.Wide) x).items, ((Struct.Wide) y).items, room - 1);
      }
      a = a.deref();
      b = b.deref();
    }
    return a == b || unifyLeaf(a, b);
  }

  private void dropVisits() {
    if (visits != null) {
      visits = null;
    }
  }

  private boolean enters(Struct left, Struct right) {
    return (stride -= left.functor.arity) >= 0 || sample(left, right);
  }

  private boolean sample(Struct left, Struct right) {
    visits = visits == null ? new Visits(this) : visits;
    stride = visits.sample(left, right);
    return stride > 0;
  }

  private boolean unifyItems(Term[] left, Term[] right, int room) {
    for (int i = 0; i < left.length; i++) {
      if (!unifyPart(left[i], right[i], room)) {
        return false;
      }
    }
    return true;
  }

  private boolean unifyPart(Term left, Term right, int room) {
    Term a = left.deref();
    Term b = right.deref();
    if (a == b) {
      return true;
    }
    return (a instanceof Struct && b instanceof Struct) ? unify(a, b, room) : unifyLeaf(a, b);
  }

  private boolean unifyLeaf(Term a, Term b) {
    boolean swap = !(a instanceof Var);
    return (swap ? b : a) instanceof Var variable
        ? bindChecked(variable, swap ? a : b)
        : same(a, b);
  }

  private static boolean same(Term a, Term b) {
    return a instanceof Int x
        ? b instanceof Int y && x.value == y.value
        : !(a instanceof Atom) && a.equals(b);
  }

  private boolean unifyDeep(Struct left, Struct right) {
    ArrayDeque<Term> pairs = new ArrayDeque<>();
    pairs.push(right);
    pairs.push(left);
    for (int count = 1; !pairs.isEmpty(); count++) {
      if ((count & 0xffff) == 0) {
        checkLimits();
      }
      Term a = pairs.pop().deref();
      Term b = pairs.pop().deref();
      if (a != b && a instanceof Struct x && b instanceof Struct y && x.functor == y.functor) {
        for (int i = enters(x, y) ? x.arity() - 1 : -1; i >= 0; i--) {
          pairs.push(y.arg(i));
          pairs.push(x.arg(i));
        }
      } else if (a != b && !unifyLeaf(a, b)) {
        return false;
      }
    }
    return true;
  }

  /** Unifies a term with an atomic one. */
  public final boolean unifyAtomic(Term term, Term constant) {
    Term value = term.deref();
    return value instanceof Var variable
        ? bind(variable, constant)
        : value == constant || same(constant, value);
  }

  /** Unifies a pattern with a term. Empty slots of the frame take the parts that they meet. */
  public final boolean match(Term pattern, Term term, @Nullable Term[] frame) {
    return Patterns.match(this, pattern, term, frame, SHALLOW);
  }

  /** Instantiates a pattern. Empty slots of the frame take new variables. */
  public final Term build(Term pattern, @Nullable Term[] frame) {
    return pattern.knownGround() ? pattern : Patterns.build(this, pattern, frame, SHALLOW);
  }

  /** A copy with new variables in place of its variables and slots, without their constraints. */
  public final Term copy(Term term) {
    Numbering numbering = new Numbering();
    Term pattern = Terms.map(term, numbering, sharedByCopies());
    return build(pattern, new Term[numbering.leaves().size()]);
  }

  /** Which mutable structures a copy shares with its original; null if none need be looked for. */
  public @Nullable Predicate<Struct> sharedByCopies() {
    return null;
  }

  /** Replaces an argument of a mutable structure, and keeps the occurs check's marks true. */
  public final void assign(Struct target, int index, Term value) {
    occursCheck.passOnWatch(value);
    if (target.wasFoundGround() && !value.knownGround()) {
      if (!isGround(value)) {
        for (int i = 0; i < trailTop; i++) {
          unmark(trail[i]);
        }
        target.unmark();
        target.setFoundGround(false);
      } else if (target.groundForNow) {
        push(target);
      }
    }
    target.set(index, value);
  }

  /** Gives up the mark that a trail entry stands for, if it does. */
  public static void unmark(Object entry) {
    if (entry instanceof Struct struct) {
      struct.groundForNow = false;
    } else if (entry instanceof Change change) {
      change.unmark();
    }
  }
}
