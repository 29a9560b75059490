package dev.extenso.builtins.control;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Solver;
import dev.extenso.machine.Trait;
import dev.extenso.minimal.Levels;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/** Raising and catching errors, and cleaning up. */
public final class Exceptions {
  private Exceptions() {}

  @Builtin(
      name = "throw",
      doc = "Raises a copy of a term, for catch/3 to take.",
      example = "catch(throw(oops), E, true)",
      answer = "E = oops")
  public static Cont raise(Machine m, Term ball, Cont next) {
    if (ball instanceof Var) {
      throw PrologError.instantiation();
    }
    return m.raise(new PrologError(ball));
  }

  @Builtin(
      name = {"catch", "catch_with_backtrace"},
      traits = Trait.INTERRUPTS,
      type = "o -> i -> o -> o",
      effect = Effect.ORDERED,
      doc =
          "Calls a goal; if it raises a term that unifies with the second argument, calls the third.",
      example = "catch(_ is 1 / 0, error(E, _), true)",
      answer = "E = evaluation_error(zero_divisor)")
  public static @Nullable Cont catching(
      Machine m, Term goal, Term catcher, Term recovery, Cont next) {
    ConstrainedBalls.of(m);
    Catcher handler = new Catcher(m, goal, catcher, recovery, next);
    return m.call(goal, new Exit(m.push(handler), handler.exited, next));
  }

  private static final class Catcher extends Cont implements Machine.Handler {
    /** Bound while the goal has exited, so that backtracking into it makes this active again. */
    final Var exited;

    private final Term catcher;
    private final Term recovery;
    private final Cont next;

    private final Term goal;
    private final long applications;

    Catcher(Machine m, Term goal, Term catcher, Term recovery, Cont next) {
      this.exited = m.newVar();
      this.goal = goal;
      this.applications = Constraints.of(m).applications;
      this.catcher = catcher;
      this.recovery = recovery;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      return null;
    }

    @Override
    public boolean active() {
      return exited.ref == null;
    }

    /** The recovery would hold for every relation, though only some reach the error. */
    private boolean restsOnTuples(Machine m) {
      return Constraints.of(m).applications != applications
          && !Levels.works(m)
          && Closure.anyWithin(goal, UnknownRelation.class::isInstance)
          && !CallGraph.acts(goal, m.session)
          && !CallGraph.acts(recovery, m.session);
    }

    @Override
    public @Nullable Cont handle(Machine m, PrologError error) {
      Term ball = m.copy(error.ball());
      if (!m.unifiable(catcher, ball)) {
        return null;
      }
      if (restsOnTuples(m)) {
        return m.raise(
            PrologError.undecidable(
                Struct.of("catch", Atom.of("..."), ball, Atom.of("...")),
                "whether this is raised depends on an unknown relation; use closed/1 or minimal/1"));
      }
      m.unify(catcher, ball);
      // As in SWI-Prolog, the ball's constraints have no say in which catcher takes it.
      Snapshot constrained = ConstrainedBalls.of(m).take(error);
      return Cont.of(
          recover ->
              constrained == null || constrained.unify(m, ball)
                  ? m.wake(Cont.of(woken -> m.call(recovery, next)))
                  : null);
    }
  }

  /** Follows a guarded goal. If that left no choice point, the guard's own goes too. */
  private static final class Exit extends Cont {
    private final Choice choice;
    private final Var exited;
    private final Cont next;

    Exit(Choice choice, Var exited, Cont next) {
      this.choice = choice;
      this.exited = exited;
      this.next = next;
    }

    @Override
    public Cont run(Machine m) {
      if (m.top == choice) {
        m.cut(choice.previous);
      } else {
        m.bind(exited, Atom.TRUE);
      }
      return next;
    }
  }

  @Builtin(
      name = "setup_call_cleanup",
      type = "o -> o -> o -> o",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Calls the first goal once, then the second, and the third when the second is over for any reason.",
      example = "setup_call_cleanup(write(a), write(b), writeln(c))",
      answer = "abc\ntrue")
  public static @Nullable Cont setupCallCleanup(
      Machine m, Term setup, Term goal, Term cleanup, Cont next) {
    Choice start = m.push(Cont.FAIL);
    return m.call(
        setup,
        new Solver.Commit(start, false, Cont.of(ready -> callCleanup(m, goal, cleanup, next))));
  }

  @Builtin(
      name = "call_cleanup",
      type = "o -> o -> o",
      effect = Effect.SIDE_EFFECT,
      doc = "Calls the first goal, and the second when the first is over for any reason.",
      example = "call_cleanup(write(a), writeln(b))",
      answer = "ab\ntrue")
  public static @Nullable Cont callCleanup(Machine m, Term goal, Term cleanup, Cont next) {
    Term named =
        Closure.is(cleanup) ? Closure.of(cleanup).describe(((Struct) cleanup).args()) : cleanup;
    if (named.deref() instanceof Var) {
      throw PrologError.instantiation();
    }
    if (named.deref() instanceof Atomic value && !(value instanceof Atom)) {
      throw PrologError.type("callable", value);
    }
    Var exited = m.newVar();
    Choice choice = m.push(Cont.FAIL);
    m.onRemoval(() -> m.once(cleanup));
    return m.call(goal, new Exit(choice, exited, next));
  }
}
