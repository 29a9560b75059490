package dev.extenso.tabling;

import dev.extenso.core.TableMode;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Revision;
import dev.extenso.machine.Stored;
import dev.extenso.search.Scheduler;
import dev.extenso.search.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds out when tables are complete. Tables that depend on each other form a component of the
 * stack of incomplete tables, and complete together when no task of theirs is left.
 *
 * <p>A reader that needs a complete table is held until then. If it belongs to the same component
 * that time never comes: it is let go early, and a negation then becomes a condition of its
 * answers.
 */
final class Completion {
  private final TabledSearch search;
  final List<Table> incomplete = new ArrayList<>();

  /** The first table of each component. */
  private final ArrayDeque<Table> leaders = new ArrayDeque<>(4);

  private final List<AnswerConsumer> held = new ArrayList<>();

  Completion(TabledSearch search) {
    this.search = search;
  }

  /** Makes a table. Index 0 is the search's own. */
  Table open(Stored call, @Nullable List<TableMode> modes, Revision revision) {
    Table table = new Table(incomplete.size() + 1, call, modes, revision);
    incomplete.add(table);
    leaders.push(table);
    return table;
  }

  void depend(Table reader, Table source) {
    while (source.index < reader.index && leaders.element().index > source.index) {
      leaders.pop();
    }
  }

  void hold(AnswerConsumer reader) {
    reader.held = true;
    reader.source.waiting = new Chain<>(reader, reader.source.waiting);
    held.add(reader);
  }

  void clear() {
    incomplete.clear();
    leaders.clear();
    held.clear();
  }

  Marker marker(Table table) {
    return new Marker(table, held.size());
  }

  /** Queued under a table's first task, so it runs when all the work that followed is done. */
  final class Marker extends Task {
    private final Table table;
    private final int firstHeld;

    private Marker(Table table, int firstHeld) {
      super(table);
      this.table = table;
      this.firstHeld = firstHeld;
    }

    @Override
    protected boolean waitsForNewer() {
      return true;
    }

    @Override
    protected Cont start(Scheduler scheduler, Machine m) {
      if (!table.complete && leads(table)) {
        scheduler.add(this);
        if (!release(scheduler, table.index, firstHeld)) {
          complete(scheduler, table.index);
        }
      }
      return scheduler;
    }
  }

  private boolean leads(Table table) {
    for (Table leader : leaders) {
      if (leader.index <= table.index) {
        return leader == table;
      }
    }
    return false;
  }

  /**
   * With no task left: queues again the markers that turns have dropped, so that components still
   * complete one by one. Returns whether there were any.
   */
  boolean drain(Scheduler scheduler) {
    int firstHeld = 0;
    for (Iterator<Table> oldestFirst = leaders.descendingIterator(); oldestFirst.hasNext(); ) {
      Table leader = oldestFirst.next();
      while (firstHeld < held.size() && held.get(firstHeld).table.index < leader.index) {
        firstHeld++;
      }
      scheduler.add(new Marker(leader, firstHeld));
    }
    return !leaders.isEmpty();
  }

  /** Lets every reader of a plain table go on, for a search that may never complete anything. */
  void hurry(Scheduler scheduler) {
    for (AnswerConsumer reader : held) {
      if (reader.held && (reader.negative || reader.source.modes == null)) {
        reader.held = false;
        reader.wake(scheduler);
      }
    }
  }

  /** Lets go a component's own readers: the positive ones, or if there are none the negative. */
  private boolean release(Scheduler scheduler, int first, int firstHeld) {
    List<AnswerConsumer> recent = held.subList(Math.min(firstHeld, held.size()), held.size());
    recent.removeIf(reader -> !reader.held);
    List<AnswerConsumer> own = new ArrayList<>(0);
    boolean modes = false;
    for (AnswerConsumer reader : recent) {
      if (reader.table.index >= first) {
        own.add(reader);
        modes |= SubgoalGraph.matterTo(reader);
      }
    }
    if (modes) {
      own.removeIf(new SubgoalGraph(incomplete.subList(first - 1, incomplete.size()))::mustWait);
    }
    boolean negative = true;
    for (AnswerConsumer reader : own) {
      negative &= reader.negative;
    }
    for (int i = own.size() - 1; i >= 0; i--) {
      AnswerConsumer reader = own.get(i);
      if (reader.negative == negative) {
        reader.held = false;
        reader.wake(scheduler);
      }
    }
    return !own.isEmpty();
  }

  private void complete(Scheduler scheduler, int first) {
    List<Table> component = incomplete.subList(first - 1, incomplete.size());
    Residual.decide(component);
    boolean improved = false;
    for (Table table : component) {
      improved |= table.improved;
    }
    for (Table table : component) {
      table.outdated = improved && !table.declared && !search.tainted;
      for (Chain<AnswerConsumer> rest = table.waiting; rest != null; rest = rest.tail) {
        if (rest.head.held) {
          rest.head.held = false;
          rest.head.wake(scheduler);
        }
      }
      table.finish();
      search.tables.completed(table);
    }
    component.clear();
    while (!leaders.isEmpty() && leaders.element().index >= first) {
      leaders.pop();
    }
  }
}
