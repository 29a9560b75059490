package dev.extenso.search;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Yield;
import org.jspecify.annotations.Nullable;

/**
 * Decides at each pause how a search goes on: as it is, from the start with more tables, with
 * another of its branches, or by giving the search around it a turn.
 */
final class Pilot {
  /** A search this short runs on as Prolog's would, even if it would not end. */
  private static final long SHORT_SEARCH = 3_000;

  private static final long CALM = 50_000;

  /** The least number of steps for which an inner search keeps the machine. */
  private static final long STAY = 20_000;

  /** Tables with this many answers may never be complete. */
  private static final long MANY_ANSWERS = 1_000_000;

  private final Search search;
  private final Machine m;
  private final @Nullable Pilot outer;
  private final Demand demand;
  private Turns turns;
  private LoopWatch watch;

  /** Until this step, a search that is still as Prolog's looks only at the calls it samples. */
  private long calmUntil;

  private long entered;

  /** Whether, when this search was last entered, one around it was giving turns to its branches. */
  private boolean awaited;

  Pilot(Search search) {
    this.search = search;
    this.m = search.m;
    this.outer = search.parent == null ? null : search.parent.pilot;
    this.demand = new Demand(search, search.isImpatient());
    this.turns = new Turns(m, search.isImpatient());
    this.watch = new LoopWatch(m.steps());
  }

  /** The search has taken over the machine. */
  void enter() {
    m.alarm = watch.wanted;
    entered = m.steps();
    awaited = outer != null && (outer.awaited || outer.turns.interleaving);
  }

  /** The search has taken the alarms and the polls that whatever encloses it was waiting for. */
  void handBack() {
    m.alarm = outer == null ? 0 : outer.watch.wanted;
    m.setFuel(0);
  }

  /** Keeps the rounds of enclosing searches going, which may see few steps of their own. */
  static void tickEnclosing(@Nullable Search innermost) {
    Search search = innermost;
    for (int i = 0; i < 4 && search != null; i++, search = search.parent) {
      search.pilot.tick();
    }
  }

  void tick() {
    watch.tick(m);
  }

  /** Whether the search shows a sign of having no end. */
  private boolean seemsEndless() {
    return turns.interleaving || search.tables.recorded > MANY_ANSWERS;
  }

  /** Whether it has met a branch that seems endless. */
  boolean isInterleaving() {
    return turns.interleaving && !search.isImpatient();
  }

  /** Something inside the running branch seems to have no end. */
  void interleave() {
    turns.interleaving = true;
    calmUntil = 0;
  }

  @Nullable Cont poll(Paused call) {
    Tables tables = search.tables;
    Scheduler scheduler = search.scheduler;
    if (m.steps() < calmUntil && !call.alarmed && tables.isEmpty() && watch.isAtRest(m)) {
      return call.proceed(m);
    }
    calmUntil = 0;
    Cont next = watch.observe(m, call);
    tickEnclosing(search.parent);
    if (!watch.verdicts.isEmpty()
        && !search.tainted
        && (search.isImpatient() || watch.age(m) > SHORT_SEARCH)) {
      watch.verdicts.forEach(search.memory::learn);
      turns = new Turns(m, search.isImpatient());
      watch = new LoopWatch(m.steps());
      return search.restart();
    }
    if (tables.overflowed && !search.tainted) {
      return search.restart();
    }
    if (!search.tainted && !tables.isEmpty() && demand.hasCeased()) {
      search.dropWork();
      return scheduler;
    }
    boolean patient = search.isPatient() && !tables.isEmpty();
    turns.interleaving |= watch.endless;
    boolean over =
        turns.isOver(m, watch.recurs(call), !scheduler.isIdle(), patient, tables.recorded);
    boolean owed = owesTurn();
    if (!over && !owed) {
      boolean alone = outer == null && !turns.interleaving && scheduler.isIdle();
      calmUntil = alone && watch.verdicts.isEmpty() ? m.steps() + CALM : 0;
      return call.proceed(m, next);
    }
    Cont resume = Cont.of(again -> call.proceed(m, next));
    if (!over) {
      scheduler.suspend(resume);
      return stepOut();
    }
    if (patient) {
      search.completion.hurry(scheduler);
    }
    boolean switched = true;
    if (turns.interleaving) {
      search.memory.interleaved = true;
      switched = scheduler.split(resume, call.variant.mode.isComplete(), owed);
    } else {
      // The switches between a table's readers are its own work, and earn no longer turn.
      scheduler.switchCost = scheduler.bindings();
      scheduler.suspend(resume);
    }
    turns.next(m, scheduler.switchCost, scheduler.size(), tables.recorded);
    scheduler.switchCost = 0;
    if (!switched) {
      return resume;
    }
    scheduler.rotate();
    return owed ? stepOut() : scheduler;
  }

  /** Whether the branches around this search have waited long enough. */
  private boolean owesTurn() {
    return outer != null
        && (awaited || seemsEndless())
        && !search.tainted
        && search.mayStepOut()
        && m.steps() - entered
            > (search.isImpatient() ? 0 : STAY) + 8L * search.scheduler.bindings();
  }

  /** Leaves the search, whose tasks are all queued, for one pause of the search around it. */
  private Cont stepOut() {
    if (outer != null) {
      outer.interleave();
      outer.search.scheduler.switchCost += search.scheduler.bindings();
    }
    search.leave();
    long left = m.steps();
    return Yield.then(
        m,
        Cont.of(
            again -> {
              turns.excuse(m.steps() - left);
              return search.resume();
            }));
  }
}
