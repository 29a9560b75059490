package dev.extenso.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tarjan's strongly connected components, without recursion. */
public final class Components {
  private Components() {}

  /** The components of a graph on 0 to n - 1, each sorted and after all those that it points to. */
  public static List<int[]> of(int[][] edges) {
    int size = edges.length;
    int[] order = new int[size];
    int[] low = new int[size];
    int[] nextEdge = new int[size];
    int[] path = new int[size];
    int[] open = new int[size];
    int opened = 0;
    int visited = 0;
    List<int[]> components = new ArrayList<>();
    for (int root = 0; root < size; root++) {
      int depth = 0;
      if (order[root] == 0) {
        path[depth++] = root;
      }
      while (depth > 0) {
        int node = path[depth - 1];
        if (order[node] == 0) {
          order[node] = ++visited;
          low[node] = visited;
          open[opened++] = node;
        }
        if (nextEdge[node] < edges[node].length) {
          int target = edges[node][nextEdge[node]];
          if (order[target] == 0) {
            path[depth++] = target;
          } else {
            low[node] = Math.min(low[node], low[target]);
            nextEdge[node]++;
          }
          continue;
        }
        depth--;
        if (low[node] == order[node]) {
          int end = opened;
          do {
            low[open[--opened]] = Integer.MAX_VALUE;
          } while (open[opened] != node);
          int[] component = Arrays.copyOfRange(open, opened, end);
          Arrays.sort(component);
          components.add(component);
        }
      }
    }
    return components;
  }

  /** For each node, the position of its component. */
  public static int[] numbers(List<int[]> components, int size) {
    int[] numbers = new int[size];
    for (int i = 0; i < components.size(); i++) {
      for (int node : components.get(i)) {
        numbers[node] = i;
      }
    }
    return numbers;
  }

  public static int[] toArray(Iterable<Integer> targets, int count) {
    int[] array = new int[count];
    int at = 0;
    for (int target : targets) {
      array[at++] = target;
    }
    return array;
  }
}
