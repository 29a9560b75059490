package dev.extenso.search;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one search on one machine.
 *
 * <p>Every task's choice points stand on one of its own, whose alternative is this scheduler. Under
 * that is the search's base, which backtracking never reaches.
 */
public final class Scheduler extends Cont {
  private final Machine m;
  private final Search search;
  private final Agenda agenda = new Agenda();
  private Choice base;
  private Choice bottom;
  private int origin;

  /** What the running task works for. */
  public Task.Subgoal owner;

  /** What switching branches has cost since it was last read, in trail entries and choices. */
  long switchCost;

  Scheduler(Machine m, Search search, Task.Subgoal root) {
    this.m = m;
    this.search = search;
    this.owner = root;
    this.base = m.top;
    this.bottom = m.top;
  }

  /** Takes over the machine. Tasks saved earlier stay valid if it is in the same state again. */
  void enter(Cont guard) {
    base = m.push(guard);
    m.supervisor.set(m, search);
    m.hideScheduled();
    Constraints.of(m).startAfresh();
    m.trail(new Branch.Pin(m));
    origin = m.trailTop;
  }

  /** Gives the machine back as it was on entry. The running task is lost unless suspended. */
  void leave() {
    m.pop(base);
  }

  public void add(Task task) {
    agenda.add(task);
  }

  /** Lets another task go next. */
  public Cont offerTurn() {
    suspend(null);
    return rotate();
  }

  /** How many bindings the running task has made, with those that it started from. */
  public int bindings() {
    return m.trailTop - origin;
  }

  int size() {
    return agenda.size();
  }

  /** What the running task and the queued ones work for. */
  public Set<Task.Subgoal> busy() {
    Set<Task.Subgoal> busy = agenda.owners();
    busy.add(owner);
    return busy;
  }

  boolean isIdle() {
    return agenda.size() == 0;
  }

  /** Whether the running task has no choice point left and nothing else is to run. */
  public boolean isExhausted() {
    return isIdle() && m.top == bottom;
  }

  public void clear() {
    agenda.clear();
    abandon();
  }

  /** Drops the choice points of the running task. */
  public void abandon() {
    m.cut(base);
    // The goals that it woke are saved with it, and must not run before the next task.
    m.hideScheduled();
  }

  public @Nullable Branch save() {
    return Branch.save(m, origin);
  }

  /** Starts a task that has no choice points yet. */
  public void begin(@Nullable Branch branch, long depth) {
    switchCost += Branch.restore(m, origin, branch);
    m.setDepth(depth);
    bottom = m.push(this);
  }

  /** Queues the running task, to go on with a continuation or, if that is null, by backtracking. */
  public void suspend(@Nullable Cont resume) {
    if (resume != null || m.top != bottom) {
      add(new Stack(save(), m.top, bottom, resume));
    }
    abandon();
  }

  /**
   * Queues the running task in parts: its oldest open alternative, what is below, and the rest.
   *
   * @param safe whether no cut is waiting, so that the current branch can be taken alone
   * @param always whether to queue it even if there is nothing else to run
   * @return whether it was queued
   */
  boolean split(Cont resume, boolean safe, boolean always) {
    Choice oldest = null;
    for (Choice choice = m.top; choice != bottom; choice = choice.previous) {
      oldest = choice.open ? choice : oldest;
      switchCost++;
    }
    if (oldest != null) {
      save();
      Branch branch = Branch.at(m, origin, oldest.trailTop);
      // No cut reaches below it, and the choices there must not wait for its alternative to end.
      if (oldest.previous != bottom) {
        agenda.addSplit(new Stack(branch, oldest.previous, bottom, null), false);
      }
      Choice floor = new Choice(base, this, oldest.trailTop, oldest.stamp, oldest.depth);
      Choice copy =
          new Choice(floor, oldest.alternative, oldest.trailTop, oldest.stamp, oldest.depth);
      copy.open = true;
      agenda.addSplit(new Stack(branch, copy, floor, null), false);
      // Cuts above may still name this choice point, so it stays, as the bottom of the rest.
      oldest.alternative = this;
      oldest.open = false;
      bottom = oldest;
    } else if (safe && m.top != bottom) {
      agenda.addSplit(new Stack(save(), m.top, bottom, null), false);
      abandon();
      bottom = m.push(this);
    } else if (isIdle() && !always) {
      return false;
    }
    agenda.addSplit(new Stack(save(), m.top, bottom, resume), true);
    abandon();
    return true;
  }

  /** Starts a task that has waited. The running one must have been queued. */
  Cont rotate() {
    agenda.rotate();
    return this;
  }

  @Override
  public @Nullable Cont run(Machine machine) {
    // Backtracking out of a task brings back the goals that were woken when it was suspended.
    m.hideScheduled();
    for (Task task = agenda.next(); task != null; task = agenda.next()) {
      if (!task.owner.isProved() || task.waitsForNewer()) {
        owner = task.owner;
        return task.start(this, m);
      }
    }
    return search.quiescent();
  }

  /** A suspended task with its choice points. */
  private final class Stack extends Task {
    private final @Nullable Branch branch;
    private final Choice newest;
    private final Choice oldest;
    private final @Nullable Cont resume;
    private final long depth = m.depth();
    private final int savedOrigin = origin;

    Stack(@Nullable Branch branch, Choice newest, Choice oldest, @Nullable Cont resume) {
      super(Scheduler.this.owner);
      this.branch = branch;
      this.newest = newest;
      this.oldest = oldest;
      this.resume = resume;
    }

    @Override
    protected @Nullable Cont start(Scheduler scheduler, Machine machine) {
      switchCost += Branch.restore(m, origin, branch);
      oldest.previous = base;
      if (origin != savedOrigin) {
        for (Choice choice = newest; choice != base; choice = choice.previous) {
          choice.trailTop += origin - savedOrigin;
        }
      }

      m.top = newest;
      bottom = oldest;
      m.setDepth(depth);
      return resume;
    }
  }
}
