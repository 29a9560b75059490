package dev.extenso.builtins.terms;

import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Change;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Mutables;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Changing an argument of a term in place. Only a {@link Struct#isMutable mutable} term can be. */
public final class Mutation {
  /** A power of two. */
  private static final int REMEMBERED = 1 << 14;

  /**
   * The latest trail entries by their places, so that a loop trails a place once and not each time.
   */
  private final @Nullable Restore[] recent = new Restore[REMEMBERED];

  private Mutation() {}

  private final class Restore implements Change {
    final Struct target;
    final int index;
    final long stamp;
    private final Term old;

    /** When the same argument was trailed before, or -1. */
    private final long earlier;

    Restore(Struct target, int index, long stamp, long earlier) {
      this.target = target;
      this.index = index;
      this.old = target.arg(index);
      this.stamp = stamp;
      this.earlier = earlier;
    }

    @Override
    public void undo() {
      redo(old);
    }

    @Override
    public Object capture() {
      return target.arg(index);
    }

    @Override
    public void redo(@Nullable Object captured) {
      Term value = (Term) Objects.requireNonNull(captured);
      target.set(index, value);
      target.groundForNow &= value.knownGround();
      recent[place(target, index)] = null;
    }

    @Override
    public boolean needless(long mark) {
      return earlier >= mark;
    }
  }

  private static int place(Struct target, int index) {
    return (System.identityHashCode(target) + index) & (REMEMBERED - 1);
  }

  private void trail(Machine m, Struct target, int index) {
    int place = place(target, index);
    Restore last = recent[place];
    long earlier = last != null && last.target == target && last.index == index ? last.stamp : -1;
    if (earlier < m.mark) {
      Restore entry = new Restore(target, index, m.clock, earlier);
      recent[place] = entry;
      m.trail(entry);
    }
  }

  @Builtin(
      name = "setarg",
      effect = Effect.SIDE_EFFECT,
      doc = "Replaces an argument of a term, until backtracking.",
      example = "T = f(a), (setarg(1, T, b) ; true)",
      answer = "T = f(b)\nT = f(a)")
  public static boolean setArgument(Machine m, Term position, Term term, Term value) {
    return setArgument(m, position, term, value, value);
  }

  @Builtin(
      name = "$setarg",
      effect = Effect.SIDE_EFFECT,
      doc = "As setarg/3, given the only part of the value that is new.")
  public static boolean setArgument(Machine m, Term position, Term term, Term value, Term added) {
    int index = index(m, position, term);
    if (index < 0) {
      return false;
    }
    Struct target = (Struct) term;
    refuseCycle(m, target, index, added);
    Mutation state = m.extension(Mutation.class);
    (state == null ? m.extend(Mutation.class, new Mutation()) : state).trail(m, target, index);
    return replace(m, target, index, value);
  }

  @Builtin(
      name = "nb_setarg",
      effect = Effect.SIDE_EFFECT,
      doc = "Replaces an argument of a term by a copy of a value. Backtracking does not undo it.",
      example =
          "T = sum(0), forall(member(_X, [1, 2]), (arg(1, T, _A), _B is _A + _X, nb_setarg(1, T, _B)))",
      answer = "T = sum(3)")
  public static boolean storeArgument(Machine m, Term position, Term term, Term value) {
    int index = index(m, position, term);
    return index >= 0 && replace(m, (Struct) term, index, lasting(m, value));
  }

  /** A copy that outlives backtracking, which undoes only the bindings of its variables. */
  public static Term lasting(Machine m, Term value) {
    if (value.knownGround()) {
      return value;
    }
    Stored stored = Stored.of(value);
    Term copy = stored.instance(m);
    if (stored.slots > 0) {
      m.freeze();
    }
    return copy;
  }

  @Builtin(
      name = "nb_linkarg",
      effect = Effect.SIDE_EFFECT,
      doc = "As nb_setarg/3, but the value itself goes in, not a copy.",
      example = "T = f(a), _V = g(1), nb_linkarg(1, T, _V), nb_setarg(1, _V, 2)",
      answer = "T = f(g(2))")
  public static boolean linkArgument(Machine m, Term position, Term term, Term value) {
    int index = index(m, position, term);
    if (index < 0) {
      return false;
    }
    refuseCycle(m, (Struct) term, index, value);
    if (!m.isGround(value)) {
      m.freeze();
    }
    Term resolved = m.build(Terms.map(value, leaf -> leaf, struct -> true), MetaCall.NONE);
    return replace(m, (Struct) term, index, resolved);
  }

  @Builtin(
      name = "duplicate_term",
      effect = Effect.ORDERED,
      doc = "As copy_term/2, but no part is shared, and setarg/3 can change any.",
      example = "duplicate_term(f(X, X), T)",
      answer = "T = f(_A, _A)")
  public static boolean duplicate(Machine m, Term term, Term copy) {
    Term made = Snapshot.of(m, term).instance(m);
    return made != null && m.unify(copy, Mutables.duplicate(made));
  }

  /** The index of the argument to change, or -1 if the term has no such argument. */
  private static int index(Machine m, Term position, Term term) {
    long number = Args.natural(position);
    if (!(Args.bound(term) instanceof Struct target) || number < 1 || number > target.arity()) {
      return -1;
    }
    if (!target.isMutable()) {
      throw Args.explained(
          m,
          Struct.of("permission_error", Atom.of("modify"), Atom.of("term"), term),
          "this term may be shared; change a copy that duplicate_term/2 has made");
    }
    return (int) number - 1;
  }

  /** As in SWI-Prolog, a variable that is replaced takes the value everywhere. */
  private static boolean replace(Machine m, Struct target, int index, Term value) {
    if (target.arg(index).deref() instanceof Var old
        && !old.isConstrained()
        && !(value instanceof Var)
        && !m.occurs(old, value)) {
      m.bind(old, value);
    }
    m.assign(target, index, value);
    return true;
  }

  /** The old argument and its own arguments cannot hold the target, so a stack is not searched. */
  private static void refuseCycle(Machine m, Struct target, int index, Term value) {
    if (!(value instanceof Struct) || value.knownGround()) {
      return;
    }
    Term old = target.arg(index).deref();
    Term tail = old instanceof Struct.S2 cell ? cell.a1.deref() : old;
    ArrayDeque<Term> later = new ArrayDeque<>();
    Visits visits = new Visits(m);
    for (Term next = value; next != null; next = later.poll()) {
      if (next.deref() == target) {
        throw Args.explained(
            m,
            Struct.of("representation_error", Atom.of("acyclic_term")),
            "the term would hold itself");
      }
      if (next.deref() instanceof Struct struct
          && !struct.ground
          && struct != old
          && struct != tail
          && visits.enters(struct)) {
        for (int i = 0; i < struct.arity(); i++) {
          later.push(struct.arg(i));
        }
      }
    }
  }
}
