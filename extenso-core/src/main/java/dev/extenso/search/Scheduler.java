package dev.extenso.search;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tasks of one search on one machine. The newest task goes first, which gives Prolog's
 * order; when a turn ends, the oldest does, which makes the search fair.
 *
 * <p>Every task's choice points stand on one of its own, whose alternative is this scheduler. Under
 * that is the search's base, which backtracking never reaches.
 */
final class Scheduler extends Cont {
  private static final int MOST_SIBLINGS = 16;

  private final Machine m;
  private final Search search;
  private final ArrayDeque<Task> tasks = new ArrayDeque<>(4);
  private Choice base;
  private Choice bottom;
  private int origin;

  /** Where on the trail the running task began, if that was by taking a call's next alternative. */
  private int retriedAt;

  private int siblings;

  /** The table that the running task works for. */
  Table owner;

  /** What switching branches has cost since it was last read, in trail entries and choices. */
  long switchCost;

  Scheduler(Machine m, Search search, Table root) {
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
    m.trail(new Branch.Pin());
    origin = m.trailTop;
  }

  /** Gives the machine back as it was on entry. The running task is lost unless suspended. */
  void leave() {
    m.pop(base);
  }

  void add(Task task) {
    tasks.addLast(task);
  }

  /** Queues a reader. Those of one table go in the order in which they became ready. */
  void ready(AnswerConsumer reader) {
    Table source = reader.source;
    source.ready = source.ready == null ? new ArrayDeque<>(2) : source.ready;
    source.ready.addLast(reader);
    tasks.addLast(reader);
  }

  /** Lets the oldest task go next, unless tables have to complete in order. */
  @Nullable Cont offerTurn() {
    if (search.isPatient()) {
      return null;
    }
    suspend(null);
    return rotate();
  }

  Tables tables() {
    return search.tables;
  }

  int bindings() {
    return m.trailTop - origin;
  }

  int size() {
    return tasks.size();
  }

  /** The tables that the running task and the queued ones work for. */
  Set<Table> busy() {
    Set<Table> busy = new HashSet<>();
    busy.add(owner);
    Set<Table> sources = new HashSet<>();
    for (Task task : tasks) {
      if (task instanceof AnswerConsumer reader) {
        sources.add(reader.source);
      } else if (!(task instanceof Completion.Marker)) {
        busy.add(task.owner);
      }
    }
    // A queued reader only stands for the first that is ready on its table.
    for (Table source : sources) {
      Objects.requireNonNull(source.ready).forEach(reader -> busy.add(reader.owner));
    }
    return busy;
  }

  boolean isIdle() {
    return tasks.isEmpty();
  }

  /** Whether the running task has no choice point left and nothing else is to run. */
  boolean isExhausted() {
    return tasks.isEmpty() && m.top == bottom;
  }

  void clear() {
    tasks.clear();
    abandon();
  }

  /** Drops the choice points of the running task. */
  void abandon() {
    m.cut(base);
    // The goals that it woke are saved with it, and must not run before the next task.
    m.hideScheduled();
  }

  @Nullable Branch save() {
    return Branch.save(m, origin);
  }

  /** Starts a task that has no choice points yet. */
  void begin(@Nullable Branch branch, long depth) {
    switchCost += Branch.restore(m, origin, branch);
    m.setDepth(depth);
    bottom = m.push(this);
  }

  /** Queues the running task, to go on with a continuation or, if that is null, by backtracking. */
  void suspend(@Nullable Cont resume) {
    if (resume != null || m.top != bottom) {
      add(new Stack(save(), m.top, bottom, resume));
    }
    abandon();
  }

  /**
   * Queues the running task as two: its oldest alternatives, and the rest.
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
      Choice copy =
          new Choice(
              oldest.previous, oldest.alternative, oldest.trailTop, oldest.stamp, oldest.depth);
      copy.open = true;
      Stack alternatives = new Stack(Branch.at(m, origin, oldest.trailTop), copy, bottom, null);
      // The alternatives of one call start one after another, so that the search goes by depth.
      siblings = oldest.trailTop == retriedAt && siblings < MOST_SIBLINGS ? siblings + 1 : 0;
      if (siblings > 0) {
        tasks.addFirst(alternatives);
      } else {
        add(alternatives);
      }
      // Cuts above may still name this choice point, so it stays, as the bottom of the rest.
      oldest.alternative = this;
      oldest.open = false;
      bottom = oldest;
    } else if (safe && m.top != bottom) {
      add(new Stack(save(), m.top, bottom, null));
      abandon();
      bottom = m.push(this);
    } else if (tasks.isEmpty() && !always) {
      return false;
    }
    suspend(resume);
    return true;
  }

  /** Starts the task that has waited longest. The running one must have been queued. */
  @Nullable Cont rotate() {
    // Completion is only safe once all newer tasks are done; an older table will do it instead.
    while (tasks.peekFirst() instanceof Completion.Marker) {
      tasks.removeFirst();
    }
    if (!tasks.isEmpty()) {
      tasks.addLast(tasks.removeFirst());
    }
    return this;
  }

  @Override
  public @Nullable Cont run(Machine machine) {
    // Backtracking out of a task brings back the goals that were woken when it was suspended.
    m.hideScheduled();
    for (Task queued = tasks.pollLast(); queued != null; queued = tasks.pollLast()) {
      Task task =
          queued instanceof AnswerConsumer reader
              ? Objects.requireNonNull(reader.source.ready).remove()
              : queued;
      if (!task.owner.proved || task instanceof Completion.Marker) {
        owner = task.owner;
        retriedAt = -1;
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
    @Nullable Cont start(Scheduler scheduler, Machine machine) {
      switchCost += Branch.restore(m, origin, branch);
      oldest.previous = base;
      if (origin != savedOrigin) {
        for (Choice choice = newest; choice != base; choice = choice.previous) {
          choice.trailTop += origin - savedOrigin;
        }
      }
      retriedAt = resume == null ? newest.trailTop : -1;
      m.top = newest;
      bottom = oldest;
      m.setDepth(depth);
      return resume;
    }
  }
}
