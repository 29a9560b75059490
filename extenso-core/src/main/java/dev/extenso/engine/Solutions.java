package dev.extenso.engine;

import dev.extenso.analysis.Cause;
import dev.extenso.builtins.control.UserAttributes;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Variant;
import dev.extenso.solving.SolveReport;
import dev.extenso.tabling.SearchReport;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** The answers of a running query, found one at a time. For one thread; close it when done. */
public final class Solutions implements AutoCloseable {
  private final Machine m;
  private final Choice floor;
  private final @Nullable Cause cause;
  private @Nullable Top search;
  private @Nullable Cont next;
  private @Nullable Solution found;
  private boolean ended;
  private boolean last;

  /**
   * Prepares to prove a goal.
   *
   * @param question {@code Goal-Template}, with slots
   * @param cause null for a complete search, else why it is in Prolog's order
   */
  Solutions(Machine m, Struct question, @Nullable Cause cause) {
    this.m = m;
    this.cause = cause;
    this.floor = m.push(Cont.STOP);
    if (cause == null) {
      search = new Top(m, TabledSearch.start(question.arg(0), question.arg(1)));
    }
    next = new Start(question);
  }

  private final class Start extends Cont {
    private final Struct question;

    Start(Struct question) {
      this.question = question;
    }

    @Override
    public @Nullable Cont run(Machine machine) {
      if (search != null) {
        return search.begin();
      }
      Struct copy = (Struct) m.copy(question);
      return m.call(copy.arg(0), new Report(copy.arg(1), false));
    }
  }

  /** Ends a proof in Prolog's order. */
  private final class Report extends Cont {
    private final Term template;
    private final boolean settled;

    Report(Term template, boolean settled) {
      this.template = template;
      this.settled = settled;
    }

    @Override
    public Cont run(Machine machine) {
      Constraints store = Constraints.of(m);
      m.act();
      if (!settled) {
        return Settling.then(
            store, Settling.Level.EVERYTHING, template, new Report(template, true));
      }
      found = Solution.of(UserAttributes.described(m, template), store.conditions.get() != null);
      last = m.top == floor;
      return STOP;
    }
  }

  private final class Top extends TabledSearch {
    Top(Machine m, Snapshot start) {
      super(m, start, Mode.Kind.COMPLETE);
    }

    @Override
    protected Settling.Level settling() {
      return Settling.Level.EVERYTHING;
    }

    @Override
    protected Cont answer(TableAnswer answer) {
      found = Solution.of(answer.value, answer.isUndefined());
      // A goal with nothing to report has at most one answer.
      last = isExhausted() || found.values().isEmpty();
      return Cont.STOP;
    }

    @Override
    protected Cont exhausted() {
      return Cont.STOP;
    }
  }

  /**
   * The next answer, or null if there is none.
   *
   * @throws PrologError if the program raised one that it did not catch
   * @throws Stopped if a limit was reached, or it was cancelled or halted
   */
  public @Nullable Solution next() {
    return next(Long.MAX_VALUE);
  }

  /**
   * As {@link #next()}, but gives up after about so many steps; {@link #isExhausted} tells which.
   */
  public @Nullable Solution next(long steps) {
    found = null;
    if (isExhausted()) {
      return null;
    }
    ended = true;
    m.checkLimits();
    next = m.run(next, floor, steps);
    ended = next == null && found == null;
    return found;
  }

  /** Whether it is known, without searching, that no answer is left. */
  public boolean isExhausted() {
    return ended || last;
  }

  /** Null if the search is complete. Otherwise it is in Prolog's order: asked for, if no goal. */
  public @Nullable Cause cause() {
    return cause;
  }

  /** The number of procedure calls so far. */
  public long steps() {
    return m.steps();
  }

  public SearchReport statistics() {
    return SearchReport.of(m);
  }

  public SolveReport solving() {
    return SolveReport.of(m);
  }

  /** After a limit was reached: the predicate that was repeating, if any was. */
  public @Nullable Functor repeating() {
    Variant busiest = m.busiest();
    return busiest == null ? null : busiest.procedure.owner();
  }

  /** After a limit was reached: whether that was in a part that runs in Prolog's order. */
  public boolean stoppedInOrder() {
    Variant busiest = m.busiest();
    return busiest != null
        && !busiest.mode.isComplete()
        && (cause != null || !busiest.procedure.isTemporary());
  }

  /** Runs the cleanup handlers that are still pending, which may raise an error. */
  @Override
  public void close() {
    ended = true;
    next = null;
    m.close();
  }
}
