package dev.extenso.fd;

import dev.extenso.graph.Components;
import dev.extenso.graph.Ints;
import java.util.Arrays;
import java.util.List;

/**
 * Assigns each variable one of its values, so that each value is used a number of times within its
 * bounds, and finds which other choices can be part of such an assignment (Régin, 1996).
 */
final class ValueFlow {
  private final int[][] options;
  private final int[] least;
  private final int[] most;
  private final int[] chosen;
  private final int[] load;

  /** The components of the residual graph: the variables, then the values, then the sink. */
  private int[] components = {};

  ValueFlow(int[][] options, int[] least, int[] most) {
    this.options = options;
    this.least = least;
    this.most = most;
    this.chosen = new int[options.length];
    this.load = new int[most.length];
    Arrays.fill(chosen, -1);
  }

  /** Whether there is an assignment. */
  boolean solve() {
    int needed = 0;
    for (int count : least) {
      needed += count;
    }
    // A path never lowers a value's load, so the lower bounds stay met once they are.
    for (int i = 0; i < options.length && needed > 0; i++) {
      needed -= assign(i, least) ? 1 : 0;
    }
    for (int i = 0; i < options.length; i++) {
      if (needed > 0 || (chosen[i] < 0 && !assign(i, most))) {
        return false;
      }
    }
    int[][] graph = residualGraph();
    components = Components.numbers(Components.of(graph), graph.length);
    return needed == 0;
  }

  /** Finds a variable a value with room, moving others along a shortest path if need be. */
  private boolean assign(int start, int[] capacity) {
    for (int value : options[start]) {
      if (load[value] < capacity[value]) {
        chosen[start] = value;
        load[value]++;
        return true;
      }
    }
    int[] queue = new int[options.length];
    int[] wantedBy = new int[load.length];
    Arrays.fill(wantedBy, -1);
    queue[0] = start;
    for (int head = 0, tail = 1; head < tail; head++) {
      for (int value : options[queue[head]]) {
        if (wantedBy[value] >= 0) {
          continue;
        }
        wantedBy[value] = queue[head];
        if (load[value] < capacity[value]) {
          load[value]++;
          for (int freed = value; freed >= 0; ) {
            int taker = wantedBy[freed];
            int old = chosen[taker];
            chosen[taker] = freed;
            freed = old;
          }
          return true;
        }
        for (int holder = 0; holder < chosen.length; holder++) {
          if (chosen[holder] == value) {
            queue[tail++] = holder;
          }
        }
      }
    }
    return false;
  }

  private int[][] residualGraph() {
    int first = options.length;
    int sink = first + load.length;
    int[][] edges = new int[sink + 1][];
    int[] filled = new int[load.length];
    Ints lowerable = new Ints();
    for (int value = 0; value < load.length; value++) {
      boolean room = load[value] < most[value];
      edges[first + value] = new int[load[value] + (room ? 1 : 0)];
      if (room) {
        edges[first + value][load[value]] = sink;
      }
      if (load[value] > least[value]) {
        lowerable.add(first + value);
      }
    }
    edges[sink] = lowerable.toArray();
    for (int i = 0; i < first; i++) {
      edges[first + chosen[i]][filled[chosen[i]]++] = i;
      edges[i] = new int[options[i].length - 1];
      int count = 0;
      for (int value : options[i]) {
        if (value != chosen[i]) {
          edges[i][count++] = first + value;
        }
      }
    }
    return edges;
  }

  /** Takes from the variables the values that no assignment gives them. */
  boolean prune(List<IntVar> variables, List<Endpoint> values) {
    for (int i = 0; i < options.length; i++) {
      for (int value : options[i]) {
        if (value != chosen[i]
            && components[i] != components[options.length + value]
            && !variables.get(i).remove(values.get(value))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether every assignment uses a value as often as it may. Its lower bound is zero. */
  boolean isExhausted(int value) {
    return load[value] == most[value]
        && components[options.length + value] != components[components.length - 1];
  }
}
