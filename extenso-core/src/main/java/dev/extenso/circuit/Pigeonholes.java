package dev.extenso.circuit;

import dev.extenso.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds what follows by counting, which a search by clauses is exponentially slow to see. If n
 * disjoint groups of inputs each need a true one, and the same inputs fall into n groups that each
 * allow only one, then each of those has exactly one.
 *
 * <pre>every node has an arc into it, and none has two arcs out: so each has an arc out</pre>
 */
final class Pigeonholes {
  private final Circuit circuit;

  /** The groups that need a true input. */
  private final List<int[]> pigeons = new ArrayList<>();

  /** Their inputs, the group of each, and the place of each in these lists. */
  private final Ints inputs = new Ints();

  private final Ints owners = new Ints();
  private final IntMap places = new IntMap();

  /** Pairs of inputs that exclude each other, and larger groups that do. */
  private final List<int[]> exclusive = new ArrayList<>();

  Pigeonholes(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Hears of a literal that is required, and is not a conjunction. */
  void note(int literal) {
    int gate = literal >> 1;
    int[] children = circuit.children(gate);
    Circuit.Gate kind = circuit.gate(gate);
    if ((literal & 1) == 0 && kind == Circuit.Gate.OR) {
      notePigeon(children);
    } else if ((literal & 1) == 1
        && ((kind == Circuit.Gate.AND && children.length == 2)
            || (kind == Circuit.Gate.AT_LEAST && allowsOne(circuit.threshold(gate))))
        && areInputs(children)) {
      exclusive.add(children);
    }
  }

  private static boolean allowsOne(Circuit.Threshold threshold) {
    return Arrays.stream(threshold.weights).allMatch(weight -> 2 * weight >= threshold.bound);
  }

  private boolean areInputs(int[] literals) {
    for (int literal : literals) {
      if (!isInput(literal)) {
        return false;
      }
    }
    return true;
  }

  private boolean isInput(int literal) {
    return (literal & 1) == 0 && circuit.gate(literal >> 1) == Circuit.Gate.INPUT;
  }

  private void notePigeon(int[] cases) {
    int[] group = new int[cases.length];
    for (int i = 0; i < group.length; i++) {
      group[i] = cases[i];
      if ((cases[i] & 1) == 0 && circuit.gate(cases[i] >> 1) == Circuit.Gate.AND) {
        for (int part : circuit.children(cases[i] >> 1)) {
          group[i] = isInput(part) ? part : group[i];
        }
      }
      if (!isInput(group[i]) || places.get(group[i]) >= 0) {
        return;
      }
    }
    for (int input : group) {
      if (places.get(input) < 0) {
        places.put(input, inputs.size());
        inputs.add(input);
        owners.add(pigeons.size());
      }
    }
    pigeons.add(group);
  }

  /**
   * The groups of inputs that must each have a true one. An empty one means that there is no model.
   */
  List<int[]> consequences() {
    if (pigeons.size() < 2) {
      return List.of();
    }
    Covering holes = new Covering();
    for (int[] group : exclusive) {
      holes.note(group);
    }
    for (int place = 0; place < inputs.size() && holes.found.size() <= pigeons.size(); place++) {
      holes.grow(place);
    }
    return holes.found.size() < pigeons.size()
        ? List.of(new int[0])
        : holes.found.size() == pigeons.size() ? holes.found : List.of();
  }

  /**
   * Covers the pigeons' inputs, greedily, by groups that allow only one and are no pigeon's own.
   */
  private final class Covering {
    final List<int[]> found = new ArrayList<>();
    private final Ints[] rivals = new Ints[inputs.size()];
    private final boolean[] placed = new boolean[inputs.size()];

    /**
     * By place: one more than the latest place to join a hole, if this excludes all that hole's
     * members.
     */
    private final int[] agrees = new int[inputs.size()];

    Covering() {
      Arrays.setAll(rivals, place -> new Ints());
    }

    void note(int[] group) {
      int first = places.get(group[0]);
      int second = places.get(group[1]);
      if (group.length == 2
          && first >= 0
          && second >= 0
          && owners.get(first) != owners.get(second)) {
        rivals[first].add(second);
        rivals[second].add(first);
      } else if (group.length > 2) {
        int[] open =
            Arrays.stream(group)
                .map(places::get)
                .filter(place -> place >= 0 && !placed[place])
                .toArray();
        if (Arrays.stream(open).anyMatch(place -> owners.get(place) != owners.get(open[0]))) {
          add(open);
        }
      }
    }

    void grow(int first) {
      if (placed[first]) {
        return;
      }
      Ints hole = new Ints();
      hole.add(first);
      int latest = first;
      int[] others = rivals[first].toArray();
      for (int other : others) {
        agrees[other] = first + 1;
      }
      for (int other : others) {
        if (!placed[other] && agrees[other] == latest + 1 && other != latest) {
          hole.add(other);
          for (int rival : rivals[other].toArray()) {
            agrees[rival] = agrees[rival] == latest + 1 ? other + 1 : agrees[rival];
          }
          latest = other;
        }
      }
      add(hole.toArray());
    }

    private void add(int[] hole) {
      for (int i = 0; i < hole.length; i++) {
        placed[hole[i]] = true;
        hole[i] = inputs.get(hole[i]);
      }
      found.add(hole);
    }
  }
}
