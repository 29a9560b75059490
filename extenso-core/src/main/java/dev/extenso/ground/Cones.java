package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;

/** Cuts the part that one goal depends on out of a program. */
final class Cones {
  private final Rules rules;
  private final int[] component;

  /** Ids in the order that {@link Cone} promises, and each id's place in that order. */
  private final int[] order;

  private final int[] rank;

  /** Scratch: the id within the cone being cut, or -1. */
  private final int[] local;

  Cones(Rules rules) {
    this.rules = rules;
    component = RuleComponents.of(rules, true);
    int[] ids = new int[rules.size];
    for (int id = 0; id < ids.length; id++) {
      ids[id] = id;
    }
    int[] dependenciesFirst = sortedBy(component, ids);
    order = sortedBy(heights(dependenciesFirst), dependenciesFirst);
    rank = new int[rules.size];
    for (int i = 0; i < order.length; i++) {
      rank[order[i]] = i;
    }
    local = new int[rules.size];
    Arrays.fill(local, -1);
  }

  /** For each id, the longest chain of components below it. Only assumptions have height zero. */
  private int[] heights(int[] dependenciesFirst) {
    int[] ofComponent = new int[rules.size];
    for (int id : dependenciesFirst) {
      int height = Math.max(ofComponent[component[id]], rules.isAssumption(id) ? 0 : 1);
      for (int i = rules.firstLiteral(id); i < rules.firstLiteral(id + 1); i++) {
        int below = component[Literal.id(rules.body[i])];
        if (below != component[id]) {
          height = Math.max(height, ofComponent[below] + 1);
        }
      }
      ofComponent[component[id]] = height;
    }
    int[] heights = new int[rules.size];
    for (int id = 0; id < heights.length; id++) {
      heights[id] = ofComponent[component[id]];
    }
    return heights;
  }

  /** A stable sort of ids by their keys. */
  private static int[] sortedBy(int[] key, int[] ids) {
    long[] packed = new long[ids.length];
    for (int i = 0; i < ids.length; i++) {
      packed[i] = (long) key[ids[i]] << 32 | i;
    }
    Arrays.sort(packed);
    int[] sorted = new int[ids.length];
    for (int i = 0; i < ids.length; i++) {
      sorted[i] = ids[(int) packed[i]];
    }
    return sorted;
  }

  /** The cone of a node that no rule uses. Cutting it again gives the same numbering. */
  Cone of(int goal) {
    int[] members = reachableFrom(goal);
    GroundProgram part = new GroundProgram();
    int[] components = new int[members.length];
    for (int i = 0; i < members.length; i++) {
      local[members[i]] = rules.isAssumption(members[i]) ? part.addAssumption() : part.addNode();
      components[i] = component[members[i]];
    }
    for (int id : members) {
      for (int rule = rules.firstRule[id]; rule < rules.firstRule[id + 1]; rule++) {
        int[] body = rules.bodyOf(rule);
        for (int i = 0; i < body.length; i++) {
          body[i] = Literal.renamed(body[i], local[Literal.id(body[i])]);
        }
        Arrays.sort(body);
        part.add(local[id], body);
      }
    }
    for (int id : members) {
      local[id] = -1;
    }
    return new Cone(
        new Rules(part), Arrays.copyOf(members, part.assumptions.cardinality()), components);
  }

  private int[] reachableFrom(int goal) {
    Ints ranks = new Ints();
    ranks.add(rank[goal]);
    for (int next = 0; next < ranks.size(); next++) {
      int id = order[ranks.get(next)];
      for (int i = rules.firstLiteral(id); i < rules.firstLiteral(id + 1); i++) {
        int other = Literal.id(rules.body[i]);
        if (local[other] < 0) {
          local[other] = 0;
          ranks.add(rank[other]);
        }
      }
    }
    int[] members = ranks.sorted();
    for (int i = 0; i < members.length; i++) {
      members[i] = order[members[i]];
    }
    return members;
  }
}
