package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** A thrown Prolog term, with factories for the standard error terms. */
public final class PrologError extends RuntimeException {
  private static final long serialVersionUID = 1L;
  public static final Functor ERROR = Functor.of("error", 2);

  public static final Functor UNDECIDABLE = Functor.of("undecidable", 2);

  private transient Term ball;
  private transient @Nullable Object origin;

  /** The ball may hold slots for its variables; the machine copies it before it backtracks. */
  public PrologError(Term ball) {
    super(null, null, false, false);
    this.ball = ball;
  }

  public Term ball() {
    return ball;
  }

  /** What went wrong, if the ball is a standard error term; else the empty list. */
  public Term formal() {
    return ball.is(ERROR) ? ((Struct) ball).arg(0) : Atom.NIL;
  }

  /** The goal that was running, if known: a {@code Site} of the machine. */
  public @Nullable Object origin() {
    return origin;
  }

  /** Records where this was raised, unless that is known. A built-in becomes the context. */
  public PrologError at(@Nullable Functor builtin, @Nullable Object place) {
    if (origin == null) {
      origin = place;
    }
    if (builtin != null
        && ball instanceof Struct.S2 error
        && error.functor == ERROR
        && error.a1.equals(unknown(0))) {
      ball = Struct.of(ERROR, error.a0, Struct.of("context", builtin.indicator(), unknown(1)));
    }
    return this;
  }

  /** Replaces the ball by a copy that backtracking cannot change. */
  public void detach(Term copy) {
    ball = copy;
  }

  @Override
  public String getMessage() {
    return String.valueOf(ball);
  }

  private static Slot unknown(int which) {
    return new Slot(Integer.MAX_VALUE - which);
  }

  /** {@code error(Formal, _)}. The machine fills in the context. */
  public static PrologError error(Term formal) {
    return new PrologError(Struct.of(ERROR, formal, unknown(0)));
  }

  public static PrologError instantiation() {
    return error(Atom.of("instantiation_error"));
  }

  public static PrologError type(String expected, Term culprit) {
    return error(Struct.of("type_error", Atom.of(expected), culprit));
  }

  public static PrologError domain(String domain, Term culprit) {
    return error(Struct.of("domain_error", Atom.of(domain), culprit));
  }

  public static PrologError existence(String kind, Term culprit) {
    return error(Struct.of("existence_error", Atom.of(kind), culprit));
  }

  public static PrologError permission(String action, String kind, Term culprit) {
    return error(Struct.of("permission_error", Atom.of(action), Atom.of(kind), culprit));
  }

  public static PrologError representation(String limit) {
    return error(Struct.of("representation_error", Atom.of(limit)));
  }

  public static PrologError evaluation(String cause) {
    return error(Struct.of("evaluation_error", Atom.of(cause)));
  }

  public static PrologError resource(String resource) {
    return error(Struct.of("resource_error", Atom.of(resource)));
  }

  public static PrologError syntax(String cause) {
    return error(Struct.of("syntax_error", Atom.of(cause)));
  }

  /** {@code undecidable(Goal, Reason)}: the engine cannot answer this goal soundly. */
  public static PrologError undecidable(Term goal, String reason) {
    return error(Struct.of(UNDECIDABLE, goal, new Str(reason)));
  }
}
