package dev.extenso.tabling;

import dev.extenso.machine.Chain;
import dev.extenso.search.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Notices that a search can get no more answers although it has work left. That happens when a
 * ground call has been proved, and only that call was reading a table that never ends.
 */
final class Demand {

  private final TabledSearch search;
  private final long started;
  private long nextLook;

  Demand(TabledSearch search) {
    this.search = search;
    this.started = search.m.steps();
    this.nextLook = search.budgets.demand();
  }

  /** Looks only each time the search's age has doubled, and says false in between. */
  boolean hasCeased() {
    long age = search.m.steps() - started;
    if (age < nextLook || search.root.conditional) {
      return false;
    }
    nextLook = age * 2;
    Set<Task.Subgoal> busy = search.scheduler.busy();
    if (busy.contains(search.root)) {
      return false;
    }
    Map<Table, List<Table>> sources = new HashMap<>();
    for (Table table : search.tables.open()) {
      // A queued consumer only stands for the first that is ready on its table.
      if (table.ready != null) {
        table.ready.forEach(reader -> busy.add(reader.table));
      }
      for (AnswerConsumer reader : Chain.list(table.waiting)) {
        if (reader.held) {
          busy.add(reader.table);
        }
      }
      for (AnswerConsumer reader : Chain.list(table.proved ? null : table.idle)) {
        sources.computeIfAbsent(reader.table, owner -> new ArrayList<>()).add(table);
      }
    }
    Set<Table> needed = new HashSet<>();
    ArrayDeque<Table> unvisited = new ArrayDeque<>();
    for (Table table = search.root; table != null; table = unvisited.poll()) {
      if (busy.contains(table)) {
        return false;
      }
      if (needed.add(table)) {
        unvisited.addAll(sources.getOrDefault(table, List.of()));
      }
    }
    return true;
  }
}
