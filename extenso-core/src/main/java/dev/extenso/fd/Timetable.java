package dev.extenso.fd;

import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.List;

/**
 * {@code cumulative(Tasks, Options)}. A task is certain to run from its latest start to its
 * earliest end. Those parts add up to a profile, and a task's bounds move off the times that have
 * no room.
 */
final class Timetable extends Propagator {
  private static final Functor TASK = Functor.of("task", 5);
  private static final Functor LIMIT = Functor.of("limit", 1);

  private final IntVar[] starts;
  private final IntVar[] ends;
  private final IntVar[] uses;
  private final Endpoint limit;

  private Timetable(Statement statement, int tasks, Endpoint limit) {
    super(statement);
    this.starts = new IntVar[tasks];
    this.ends = new IntVar[tasks];
    this.uses = new IntVar[tasks];
    this.limit = limit;
  }

  static void post(Statement statement) {
    List<Term> tasks = Statement.items(statement.arg(0));
    Endpoint limit = statement.goal.arity() == 1 ? Endpoint.ONE : limit(statement.arg(1));
    Timetable table = new Timetable(statement, tasks.size(), limit);
    for (int i = 0; i < tasks.size(); i++) {
      if (!(tasks.get(i) instanceof Struct task && task.functor == TASK)) {
        throw Statement.outside("cumulative_task", tasks.get(i));
      }
      table.starts[i] = statement.variable(task.arg(0));
      IntVar duration = statement.variable(task.arg(1), IntSet.range(Endpoint.ONE, Endpoint.SUP));
      table.ends[i] = statement.variable(task.arg(2));
      table.uses[i] = statement.variable(task.arg(3), IntSet.NATURAL);
      LinearSum.difference(table.starts[i], table.ends[i])
          .plus(Endpoint.ONE, duration)
          .compared(statement, Relop.EQUAL)
          .post(statement);
    }
    statement.add(table);
  }

  private static Endpoint limit(Term options) {
    List<Term> items = Statement.items(options);
    if (items.size() == 1 && items.get(0) instanceof Struct option && option.functor == LIMIT) {
      return Endpoint.integer(option.arg(0).deref());
    } else if (items.isEmpty()) {
      return Endpoint.ONE;
    }
    throw PrologError.domain("cumulative_options_empty_or_limit", options);
  }

  @Override
  void attach() {
    watch(IntVar.Event.BOUNDS, starts);
    watch(IntVar.Event.BOUNDS, ends);
    watch(IntVar.Event.BOUNDS, uses);
  }

  @Override
  boolean isCostly() {
    return true;
  }

  @Override
  boolean propagate() {
    boolean last = allFixed(starts) && allFixed(ends) && allFixed(uses);
    int tasks = starts.length;
    Endpoint[] from = new Endpoint[tasks];
    Endpoint[] until = new Endpoint[tasks];
    Endpoint[] use = new Endpoint[tasks];
    Endpoint[] times = new Endpoint[2 * tasks];
    int count = 0;
    for (int i = 0; i < tasks; i++) {
      from[i] = starts[i].max();
      until[i] = ends[i].min();
      use[i] = uses[i].min();
      if (use[i].above(limit)) {
        return false;
      } else if (from[i].below(until[i])) {
        times[count++] = from[i];
        times[count++] = until[i];
      }
    }
    Arrays.sort(times, 0, count);
    for (int at = 1; at < count; at++) {
      if (times[at - 1].below(times[at]) && !fit(times[at - 1], times[at], from, until, use)) {
        return false;
      }
    }
    return !last || retire();
  }

  /** Deals with a stretch of time in which no certain part begins or ends. */
  private boolean fit(
      Endpoint begin, Endpoint end, Endpoint[] from, Endpoint[] until, Endpoint[] use) {
    Endpoint room = limit;
    for (int i = 0; i < starts.length; i++) {
      if (!begin.below(from[i]) && begin.below(until[i])) {
        room = room.minus(use[i]);
      }
    }
    boolean possible = room.signum() >= 0;
    for (int i = 0; possible && i < starts.length; i++) {
      if (!begin.below(from[i]) && begin.below(until[i])) {
        possible = uses[i].atMost(use[i].plus(room));
      } else if (room.below(use[i])) {
        // It has to end before the stretch or start after it.
        possible =
            (!begin.below(ends[i].min()) || starts[i].atLeast(end))
                && (!starts[i].max().below(end) || ends[i].atMost(begin));
      }
    }
    return possible;
  }
}
