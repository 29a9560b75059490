package dev.extenso.machine;

import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs one query on one thread: a trampoline over continuations, with backtracking and exceptions.
 *
 * <p>Procedures call each other on the Java stack, but each call takes fuel, and a call that finds
 * none returns to the trampoline. So the Java stack stays a few hundred frames deep.
 */
public final class Machine extends Metering {
  /** How deeply {@link #once} may nest. */
  private static final int MOST_NESTED = 64;

  /** How many calls by built-ins may be on the Java stack. */
  private static final int MOST_DESCENTS = 16;

  /** An alternative that can also take an exception raised above its choice point. */
  public interface Handler {
    /** Whether the goal that this guards is still running. Asked before anything is undone. */
    boolean active();

    /** Called after backtracking to the choice point. Returns null to pass the error on. */
    @Nullable Cont handle(Machine m, PrologError error);
  }

  /** The alternative of a choice point below which the running proof must not reach. */
  public interface Fence {}

  /** Sees the calls in Prolog's order that pause. */
  public interface Monitor {
    /** Returns what to run instead of the call, or null. */
    @Nullable Cont poll(Paused call);

    /** One like it, for a machine that works for this one's. */
    Monitor on(Machine other);
  }

  /** Sees a call each time the fuel runs out. */
  public interface Supervisor {
    /** Returns what to run next: usually {@code call.proceed(m)}. */
    @Nullable Cont poll(Machine m, Paused call);

    /** Announces that a goal built at run time has side effects. Non-null runs instead of it. */
    @Nullable Cont sideEffect(Machine m);

    /**
     * Raises an error if a goal that depends on order is given an unbound variable of a negation.
     */
    default void guard(Term goal) {}

    /** Notes that the answers being found depend on something that can change. */
    void read(Revision source);
  }

  /** Ends a nested run whose goal failed. */
  private static final class Bottom extends Cont implements Fence {
    boolean reached;

    @Override
    public Cont run(Machine m) {
      reached = true;
      return STOP;
    }
  }

  public final SessionState session;

  /** The mode in which built-ins run their goals: Prolog's order. */
  public Mode mode;

  /** Sees each error while its ball still has its bindings and constraints. */
  public @Nullable Consumer<PrologError> beforeUnwinding;

  /** The innermost search that is running, if any. */
  public final Cell<Supervisor> supervisor = new Cell<>();

  /** The program's latest call of a built-in or unknown procedure. */
  public @Nullable Site site;

  public @Nullable Monitor monitor;

  /** The clock at the latest side effect. */
  public long lastEffect;

  /** Runs before a side effect, in a branch that may have to be taken back. */
  public final Cell<Runnable> beforeEffect = new Cell<>();

  /** Set while a lazy list is being read, of which a checkpoint would keep all. */
  public final Cell<Object> lazyInput = new Cell<>();

  private final Cell<Chain<Term>> woken = new Cell<>();
  private final Map<Class<?>, Object> extensions = new HashMap<>();

  /** The search that was running when {@link #once} began: it cannot switch branches until then. */
  private @Nullable Supervisor suspended;

  private int nested;
  private int descents;
  private long pauseAt = Long.MAX_VALUE;
  private @Nullable Cont resumption;
  private @Nullable Redirection redirection;

  public Machine(SessionState session, LimitGuard limits, Mode mode) {
    super(limits);
    this.session = session;
    this.mode = mode.ordered();
  }

  /** Calls a goal in Prolog's order, as {@code call/1} does. */
  public @Nullable Cont call(Term goal, Cont next) {
    return MetaCall.call(this, goal, MetaCall.NONE, mode, next);
  }

  /** Calls a closure with more arguments in Prolog's order, as {@code call/N} does. */
  public @Nullable Cont call(Term closure, Term[] args, Cont next) {
    return MetaCall.call(this, closure, args, mode, next);
  }

  /**
   * Starts a call that a built-in makes. That takes several Java frames for one unit of fuel, so
   * every so many return to the trampoline first, and a small stack holds what the fuel allows.
   */
  public @Nullable Cont descend(Variant variant, Term[] args, Cont next) {
    return ++descents % MOST_DESCENTS != 0
        ? variant.code.enter(this, args, next)
        : Cont.of(m -> variant.code.enter(m, args, next));
  }

  /** Unifies a term with each candidate in turn. No choice point is left at the last one. */
  public @Nullable Cont alternatives(Term term, Iterator<? extends Term> candidates, Cont next) {
    return new Cont() {
      @Override
      public @Nullable Cont run(Machine m) {
        if (!candidates.hasNext()) {
          return null;
        }
        Term candidate = candidates.next();
        if (candidates.hasNext()) {
          push(this);
        }
        return unify(term, candidate) ? next : null;
      }
    }.run(this);
  }

  @Override
  public @Nullable Predicate<Struct> sharedByCopies() {
    return session.procedures.changesTerms() ? this::isGround : null;
  }

  /** Whether two terms unify. It leaves no binding. */
  public boolean unifiable(Term left, Term right) {
    int position = trailTop;
    long oldMark = mark;
    attempt();
    boolean unified = unify(left, right);
    abandon(position, oldMark);
    return unified;
  }

  /**
   * Proves a goal once and keeps its bindings. This nests on the Java stack, so a built-in that can
   * take a continuation should use {@link #call} instead.
   */
  public boolean once(Term goal) {
    if (nested == MOST_NESTED) {
      throw PrologError.resource("nested_calls");
    }
    Choice barrier = top;
    long oldMark = mark;
    long oldPause = pauseAt;
    Bottom bottom = new Bottom();
    Choice floor = push(bottom);
    Chain<Term> scheduled = woken.get();
    hideScheduled();
    Supervisor oldSuspended = suspended;
    suspended = supervisor.get();
    nested++;
    pauseAt = Long.MAX_VALUE;
    try {
      loop(Cont.of(m -> call(goal, Cont.of(done -> Cont.STOP))), floor);
    } finally {
      nested--;
      suspended = oldSuspended;
      pauseAt = oldPause;
    }
    cut(barrier);
    mark = Math.max(mark, oldMark);
    if (scheduled != null) {
      woken.set(this, scheduled);
    }
    return !bottom.reached;
  }

  /**
   * Runs until a continuation returns {@link Cont#STOP} or the given number of steps has been made.
   *
   * @param start null to backtrack
   * @param floor the choice point below which no handler is sought
   * @return null if it stopped, else the continuation to go on with
   * @throws PrologError if nothing caught it
   */
  public @Nullable Cont run(@Nullable Cont start, Choice floor, long steps) {
    pauseAt = steps == Long.MAX_VALUE ? steps : steps() + steps;
    resumption = null;
    loop(start, floor);
    return resumption;
  }

  private void loop(@Nullable Cont start, Choice floor) {
    limits.running++;
    limits.memory.hold(this);
    try {
      recover(start, floor);
    } finally {
      limits.running--;
      limits.memory.release(this);
    }
  }

  private void recover(@Nullable Cont start, Choice floor) {
    Cont next = start;
    while (true) {
      try {
        trampoline(next);
        return;
      } catch (PrologError error) {
        next = unwind(error, floor);
      } catch (Jump jump) {
        if (nested > 0 && jump.target.stamp < floor.stamp) {
          throw jump;
        }
        pop(jump.target);
        next = jump.next;
      } catch (OutOfMemoryError exhausted) {
        next = null;
        next = unwind(PrologError.resource("memory"), floor);
      } catch (StackOverflowError overflow) {
        next = unwind(PrologError.resource("stack"), floor);
      }
    }
  }

  private void trampoline(@Nullable Cont start) {
    Cont next = start;
    while (next != Cont.STOP) {
      if (redirection != null) {
        redirection.withholdFuel(this);
      }
      if (next == null) {
        Choice choice = top;
        pop(choice);
        tick();
        next = choice.alternative.run(this);
      } else if (woken.get() == null) {
        next = next.run(this);
      } else {
        next = wake(next);
      }
    }
  }

  /** Raises an error from the trampoline, since unwinding compiled Java frames is slow. */
  public Cont raise(PrologError error) {
    return Cont.of(
        m -> {
          throw error;
        });
  }

  private Cont unwind(PrologError error, Choice floor) {
    error.at(null, site);
    if (beforeUnwinding != null) {
      beforeUnwinding.accept(error);
    }
    error.detach(Stored.of(error.ball()).term);
    for (Choice choice = top; choice != floor; choice = choice.previous) {
      if (choice.alternative instanceof Handler handler && handler.active()) {
        unwindTo(choice);
        Cont recovery = handler.handle(this, error);
        if (recovery != null) {
          return recovery;
        }
      }
    }
    unwindTo(floor);
    throw error;
  }

  /** Whether {@link #once} is running, so that older choice points are out of reach. */
  public boolean isNested() {
    return nested > 0;
  }

  /** Runs pending cleanup handlers and lets go of the proof. */
  public void close() {
    grantGrace();
    cleanUp(-1);
  }

  /** Announces a side effect that is about to happen. */
  public void act() {
    Runnable check = beforeEffect.get();
    if (check != null) {
      check.run();
    }
    lastEffect = clock;
  }

  /** Announces a delayed goal, which the running code may have been linked without expecting. */
  public void expectWaking() {
    if (mode.waking != Mode.Waking.ALWAYS) {
      mode = mode.alwaysWaking();
      redirection = new Redirection();
    }
    if (redirection != null) {
      redirection.withholdFuel(this);
    }
  }

  /** Asks for a goal to be called as soon as the current unification is over. */
  public void schedule(Term goal) {
    Chain.push(this, woken, goal);
  }

  /**
   * Hides the scheduled goals from a subproof that is not theirs. Backtracking brings them back.
   */
  public void hideScheduled() {
    if (woken.get() != null) {
      woken.set(this, null);
    }
  }

  /** The scheduled goals, if any, followed by the continuation. */
  public Cont wake(Cont next) {
    Chain<Term> goals = woken.get();
    if (goals == null) {
      return next;
    }
    woken.set(this, null);
    Cont first = next;
    for (; goals != null; goals = goals.tail) {
      Term goal = goals.head;
      Cont rest = first;
      first = Cont.of(m -> call(goal, rest));
    }
    return first;
  }

  @Nullable Cont resume(Paused call) {
    return redirection == null ? poll(call) : redirection.resume(this, call);
  }

  @Nullable Cont poll(Paused call) {
    refuel(call);
    if (steps() >= pauseAt) {
      resumption = call;
      return Cont.STOP;
    }
    Cont instead = monitor == null ? null : monitor.poll(call);
    if (instead != null) {
      return instead;
    }
    Supervisor search = supervisor.get();
    return search == null || search == suspended ? call.proceed(this) : search.poll(this, call);
  }

  /** This query's state of some kind, or null if it has none yet. */
  public <T> @Nullable T extension(Class<T> kind) {
    return kind.cast(extensions.get(kind));
  }

  public <T> T extend(Class<T> kind, T state) {
    extensions.put(kind, state);
    return state;
  }
}
