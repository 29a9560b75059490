package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites a program so that the search sees fewer and plainer choices. Every goal keeps its value
 * under every set of assumptions.
 *
 * <pre>
 * h :- w, n, t.   h :- b, n.   w :- a.   t.      (a and b are assumptions)
 * h :- v, n.      v :- a.      v :- b.
 * </pre>
 */
final class Simplifier {
  private final Rules rules;
  private final Valuation fixed;
  private final GroundProgram result = new GroundProgram();

  /** The id that each id merely repeats, or -1 if that is not worked out yet. */
  private final int[] alias;

  Simplifier(GroundProgram program) {
    rules = new Rules(program);
    fixed = new Valuation(rules);
    alias = new int[rules.size];
    Arrays.fill(alias, -1);
    result.size = rules.size;
    result.assumptions.or(program.assumptions);
    for (int id = 0; id < rules.size; id++) {
      if (!fixed.isDecided(id) && resolve(id) == id) {
        rewrite(id);
      }
    }
  }

  /** A node of the result that has the value of {@code id} and that no rule uses. */
  int addGoal(int id) {
    int goal = result.addNode();
    if (!fixed.isDecided(id)) {
      result.add(goal, new int[] {Literal.positive(resolve(id))});
    } else if (fixed.holds(Literal.positive(id))) {
      result.add(goal, new int[0]);
    }
    return goal;
  }

  /** The rewritten program, in which assumptions keep their ids. */
  GroundProgram result() {
    return result;
  }

  /** Follows rules such as {@code w :- a}. A circle of them is false, so it never gets here. */
  private int resolve(int id) {
    if (alias[id] < 0) {
      Ints chain = new Ints();
      int at = id;
      while (alias[at] < 0) {
        chain.add(at);
        int next = repeated(at);
        if (next == at) {
          alias[at] = at;
        }
        at = next;
      }
      while (!chain.isEmpty()) {
        alias[chain.pop()] = alias[at];
      }
    }
    return alias[id];
  }

  private int repeated(int id) {
    if (fixed.liveRules(id) == 1 && fixed.waiting(fixed.support(id)) == 1) {
      for (int literal : rules.bodyOf(fixed.support(id))) {
        if (!fixed.holds(literal) && Literal.isPositive(literal)) {
          return Literal.id(literal);
        }
      }
    }
    return id;
  }

  private void rewrite(int head) {
    Map<Body, List<int[]>> byNodes = new LinkedHashMap<>();
    Set<Body> seen = new HashSet<>();
    for (int rule = rules.firstRule[head]; rule < rules.firstRule[head + 1]; rule++) {
      if (!fixed.isLive(rule)) {
        continue;
      }
      int[] nodes = undecided(rule, false);
      int[] assumed = undecided(rule, true);
      if (!hasOpposites(assumed) && seen.add(new Body(join(assumed, nodes)))) {
        Body key = new Body(nodes);
        List<int[]> group = byNodes.get(key);
        if (group == null) {
          group = new ArrayList<>();
          byNodes.put(key, group);
        }
        group.add(assumed);
      }
    }
    for (Map.Entry<Body, List<int[]>> group : byNodes.entrySet()) {
      int[] nodes = group.getKey().literals;
      int choice = head;
      if (nodes.length > 0 && group.getValue().size() > 1) {
        choice = result.addNode();
        result.add(head, join(new int[] {Literal.positive(choice)}, nodes));
      }
      for (int[] assumed : group.getValue()) {
        result.add(choice, choice == head ? join(assumed, nodes) : assumed);
      }
    }
  }

  /** A rule's undecided literals over assumptions, or over nodes, sorted and without repeats. */
  private int[] undecided(int rule, boolean assumptions) {
    Ints literals = new Ints();
    for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
      int literal = rules.body[i];
      if (!fixed.holds(literal)) {
        int id = resolve(Literal.id(literal));
        if (rules.isAssumption(id) == assumptions) {
          literals.add(Literal.renamed(literal, id));
        }
      }
    }
    int[] sorted = literals.sorted();
    literals.clear();
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[i - 1]) {
        literals.add(sorted[i]);
      }
    }
    return literals.toArray();
  }

  private static boolean hasOpposites(int[] sorted) {
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == Literal.opposite(sorted[i - 1])) {
        return true;
      }
    }
    return false;
  }

  private static int[] join(int[] left, int[] right) {
    int[] both = Arrays.copyOf(left, left.length + right.length);
    System.arraycopy(right, 0, both, left.length, right.length);
    return both;
  }

  private static final class Body {
    final int[] literals;

    Body(int[] literals) {
      this.literals = literals;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Body body && Arrays.equals(literals, body.literals);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(literals);
    }
  }
}
