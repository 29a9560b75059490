package dev.extenso.machine;

import dev.extenso.term.Census;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A procedure as one kind of caller sees it. Its code starts as a stub, becomes interpreted code at
 * the first call and compiled code when it is hot. Each of them is right, so threads may race.
 */
public final class Variant implements Census.Shared {
  /** In {@link #fresh}: the procedure's clauses themselves, without the table in front of them. */
  public static final int BARE = Integer.MIN_VALUE;

  /** In {@link #fresh}: the clauses as they are, not a copy for the predicates given to them. */
  public static final int GENERIC = 1 << 30;

  /** In {@link #fresh}: called from code that has already marked where a rescue would start. */
  public static final int INNER = 1 << 29;

  /** In {@link #fresh}: the call is ground, so a cut that ends a clause can be left out. */
  public static final int UNCUT = 1 << 28;

  /** Only this many arguments can be marked fresh. */
  public static final int MOST_FRESH = 28;

  /** The bits of {@link #fresh} that stand for arguments. */
  public static final int FRESH = (1 << MOST_FRESH) - 1;

  public final Procedure procedure;
  public final Mode mode;

  /**
   * A bit for each argument that is a fresh variable: unbound, unconstrained, and out of reach of
   * the other arguments. Binding one needs no occurs check and cannot fail.
   */
  public final int fresh;

  public Code code = new Stub();

  /**
   * Its bit of its mode's alarm in the {@link Machine}, or 0 if search never needs to see its
   * calls.
   */
  public long bit;

  /**
   * An argument that its recursion takes apart, or -1. While that is bound, calls ignore the alarm,
   * and search sees only those that find no fuel.
   */
  public int consumed = -1;

  final @Nullable Variant sibling;

  Variant(Procedure procedure, Mode mode, int fresh, @Nullable Variant sibling) {
    this.procedure = procedure;
    this.mode = mode;
    this.fresh = fresh;
    this.sibling = sibling;
  }

  public boolean isFresh(int argument) {
    return argument < MOST_FRESH && (fresh & (1 << argument)) != 0;
  }

  private final class Stub extends Code {
    @Override
    public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
      Code linked = m.session.procedures.link(Variant.this, m);
      code = linked;
      return linked.enter(m, args, next);
    }
  }
}
