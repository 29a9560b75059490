package dev.extenso.tabling;

import dev.extenso.graph.Components;
import dev.extenso.machine.Chain;
import java.util.ArrayList;
import java.util.List;

/**
 * Who reads whom among some incomplete tables that have no task left. The stack of tables lumps
 * together some that do not depend on each other, and an answer of a table with modes must not be
 * seen from outside its own recursion while it can still improve.
 */
final class SubgoalGraph {
  private final int first;
  private final int[] componentOf;

  /** For each component, whether it or one that it reads has a reader that is held. */
  private final boolean[] unsettled;

  /** The tables are the top of the stack, and read no older one that is incomplete. */
  SubgoalGraph(List<Table> tables) {
    first = tables.get(0).index;
    List<List<Integer>> sources = new ArrayList<>();
    boolean[] waits = new boolean[tables.size()];
    tables.forEach(table -> sources.add(new ArrayList<>(2)));
    for (Table table : tables) {
      List<AnswerConsumer> readers = Chain.list(table.waiting);
      readers.addAll(Chain.list(table.idle));
      for (AnswerConsumer reader : readers) {
        if (reader.table.index >= first) {
          sources.get(reader.table.index - first).add(table.index - first);
          waits[reader.table.index - first] |= reader.held;
        }
      }
    }
    int[][] edges = new int[tables.size()][];
    for (int i = 0; i < edges.length; i++) {
      edges[i] = Components.toArray(sources.get(i), sources.get(i).size());
    }
    List<int[]> components = Components.of(edges);
    componentOf = Components.numbers(components, edges.length);
    unsettled = new boolean[components.size()];
    for (int component = 0; component < unsettled.length; component++) {

      for (int table : components.get(component)) {
        unsettled[component] |= waits[table];
        for (int source : edges[table]) {
          unsettled[component] |= unsettled[componentOf[source]];
        }
      }
    }
  }

  /** Whether a reader could see too early an answer that is not its own table's to improve. */
  static boolean matterTo(AnswerConsumer reader) {
    return reader.source.modes != null && reader.source != reader.table;
  }

  boolean mustWait(AnswerConsumer reader) {
    int source = componentOf[reader.source.index - first];
    return matterTo(reader)
        && source != componentOf[reader.table.index - first]
        && unsettled[source];
  }
}
