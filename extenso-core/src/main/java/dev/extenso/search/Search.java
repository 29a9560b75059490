package dev.extenso.search;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Yield;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.search.policy.Budgets;
import dev.extenso.search.policy.LoopWatch;
import dev.extenso.search.policy.Turns;
import dev.extenso.term.PrologError;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fair search on one machine. It starts as Prolog does, and at each pause decides how to go on:
 * as it is, with another of its branches, or by giving the search around it a turn. Searches nest
 * without using the Java stack.
 */
public abstract class Search implements Machine.Supervisor {
  /** A search that is still as Prolog's looks only at the calls it samples, for so many steps. */
  private static final long CALM = 50_000;

  /** How many enclosing searches keep sampling while an inner one runs. */
  private static final int TICKED = 4;

  public final Machine m;
  public final Budgets budgets;
  public final Scheduler scheduler;

  /** The search that this one runs inside. */
  public final @Nullable Search parent;

  /** The speculation that this search runs directly inside. */
  private final @Nullable Speculation speculation;

  /** Whether a side effect has happened, so that the search must not start again. */
  public boolean tainted;

  private Turns turns;
  private LoopWatch watch;
  private long calmUntil;
  private long entered;

  /**
   * The machine's latest side effect as the other side of the search's boundary knows it. What the
   * caller does with one answer is no effect of the goals that are suspended inside.
   */
  private long otherEffect;

  /** Whether, when this search was last entered, one around it was giving turns to its branches. */
  private boolean awaited;

  @SuppressWarnings("this-escape") // The scheduler only stores the reference.
  protected Search(Machine m, Task.Subgoal root) {
    this.m = m;
    this.budgets = Budgets.of(m);
    this.scheduler = new Scheduler(m, this, root);
    this.parent = enclosing(m);
    this.speculation = m.supervisor.get() instanceof Speculation quick ? quick : null;
    this.otherEffect = m.lastEffect;
    this.turns = new Turns(m, budgets);
    this.watch = new LoopWatch(m, budgets);
  }

  public static @Nullable Search enclosing(Machine m) {
    Machine.Supervisor supervisor = m.supervisor.get();
    return supervisor instanceof Speculation quick ? quick.enclosing : (Search) supervisor;
  }

  /** Runs when no task is left. */
  protected abstract @Nullable Cont quiescent();

  /**
   * May change course at a pause, by returning what to run instead of the paused call.
   *
   * @param verdicts the procedures that should be tabled
   */
  protected abstract @Nullable Cont revise(Map<Procedure, Mode.Tabling> verdicts);

  /** How many answers its tables have had, or -1 while it has no table. */
  protected abstract long tabledAnswers();

  /** Whether its tasks should run in their order, for as long as that can be afforded. */
  protected abstract boolean isPatient();

  /** That could be afforded no longer. */
  protected abstract void hurry();

  /** Called when it has begun to give turns to its branches. */
  protected abstract void interleaved();

  /** May take an error raised in the search, after it has been left. Null passes it on. */
  protected @Nullable Cont recover(PrologError error) {
    return null;
  }

  /** Whether it may be suspended, so that the branches around it are not kept waiting. */
  protected boolean mayStepOut() {
    return !m.isNested();
  }

  /** Enters the search, with the machine in the state that it began in or left. */
  protected final Cont resume() {
    scheduler.enter(new Guard());
    long outside = m.lastEffect;
    m.lastEffect = otherEffect;
    otherEffect = outside;
    m.alarm = 0;
    watch.sampler.arm();
    entered = m.steps();
    awaited = parent != null && (parent.awaited || parent.turns.isInterleaving());
    return scheduler;
  }

  /** Leaves the search, dropping the task that is running. */
  protected final void leave() {
    scheduler.leave();
    handBack();
  }

  /** The search has taken the alarms and the polls that whatever encloses it was waiting for. */
  private void handBack() {
    long inside = m.lastEffect;
    m.lastEffect = Math.max(inside, otherEffect);
    otherEffect = inside;
    m.alarm = 0;
    if (parent != null) {
      parent.watch.sampler.arm();
    }
    m.setFuel(0);
  }

  private final class Guard extends Cont implements Machine.Handler, Machine.Fence {
    @Override
    public @Nullable Cont run(Machine machine) {
      return null;
    }

    @Override
    public boolean active() {
      return true;
    }

    @Override
    public @Nullable Cont handle(Machine machine, PrologError error) {
      handBack();
      return recover(error);
    }
  }

  /** Forgets what was seen of the branches, for a search that starts again. */
  protected final void watchAfresh() {
    turns = new Turns(m, budgets);
    watch = new LoopWatch(m, budgets);
  }

  /**
   * Keeps the rounds of this search and those around it going, which may see few steps of their
   * own.
   */
  public final void tick() {
    Search search = this;
    for (int i = 0; i < TICKED && search != null; i++, search = search.parent) {
      search.watch.sampler.tick();
    }
  }

  /** Whether it has met a branch that seems endless. */
  public final boolean isInterleaving() {
    return turns.isInterleaving();
  }

  /** Something inside the running branch seems to have no end. */
  public final void interleave() {
    turns.interleave();
    calmUntil = 0;
  }

  /** Of the speculations around this search, the outermost that can start again. */
  protected final @Nullable Speculation outermostSpeculation() {
    Speculation found = null;
    for (Search search = this; search != null && !search.tainted; search = search.parent) {
      if (search.speculation != null && !search.speculation.mayStartAgain()) {
        break;
      }
      found = search.speculation == null ? found : search.speculation;
    }
    return found;
  }

  @Override
  public @Nullable Cont sideEffect(Machine machine) {
    for (Search search = this; search != null && !search.tainted; search = search.parent) {
      search.tainted = true;
    }
    return null;
  }

  @Override
  public @Nullable Cont poll(Machine machine, Paused call) {
    long answers = tabledAnswers();
    if (m.steps() < calmUntil && !call.alarmed && answers < 0 && watch.sampler.isAtRest()) {
      return call.proceed(m);
    }
    calmUntil = 0;
    watch.observe(call);
    if (parent != null) {
      parent.tick();
    }
    Cont revised =
        tainted
            ? null
            : revise(watch.sampler.age() > budgets.shortSearch() ? watch.verdicts : Map.of());
    if (revised != null) {
      return revised;
    }
    if (watch.seemsEndless()) {
      turns.interleave();
    }
    boolean patient = isPatient() && answers >= 0;
    boolean over = turns.isOver(watch.recurs(call), !scheduler.isIdle(), patient, answers);
    boolean owed = owesTurn(answers);
    if (over) {
      return endTurn(call, patient, owed);
    }
    if (owed) {
      scheduler.suspend(Cont.of(call::proceed));
      return stepOut();
    }
    boolean alone = parent == null && !turns.isInterleaving() && scheduler.isIdle();
    calmUntil =
        alone && watch.verdicts.isEmpty() ? m.steps() + Math.min(CALM, budgets.deepest()) : 0;
    return call.proceed(m);
  }

  private Cont endTurn(Paused call, boolean patient, boolean owed) {
    Cont resume = Cont.of(call::proceed);
    if (patient) {
      hurry();
    }
    boolean switched = true;
    if (turns.isInterleaving()) {
      interleaved();
      // A branch of a clause carries that clause's cut with it.
      boolean safe =
          call.variant.mode.isComplete()
              && !(call.variant.procedure instanceof RuleProcedure part && part.cutsCaller);
      switched = scheduler.split(resume, safe, owed);
    } else {
      // The switches between a table's consumers are its own work, and earn no longer turn.
      scheduler.switchCost = scheduler.bindings();
      scheduler.suspend(resume);
    }
    turns.next(scheduler.switchCost, scheduler.size(), tabledAnswers());
    scheduler.switchCost = 0;
    if (!switched) {
      return resume;
    }
    scheduler.rotate();
    return owed ? stepOut() : scheduler;
  }

  /** Whether the branches around this search have waited long enough. */
  private boolean owesTurn(long answers) {
    return parent != null
        && (awaited || turns.isInterleaving() || answers > budgets.manyAnswers())
        && !tainted
        && mayStepOut()
        && m.steps() - entered > 5 * budgets.turn() + (long) Turns.SWITCHING * scheduler.bindings();
  }

  /** Leaves the search, whose tasks are all queued, for one pause of the search around it. */
  private Cont stepOut() {
    if (parent != null) {
      parent.interleave();
      parent.scheduler.switchCost += scheduler.bindings();
    }
    leave();
    long left = m.steps();
    return Yield.then(
        m,
        Cont.of(
            again -> {
              turns.excuse(m.steps() - left);
              return resume();
            }));
  }
}
