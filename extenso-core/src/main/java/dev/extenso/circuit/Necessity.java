package dev.extenso.circuit;

import dev.extenso.graph.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Says of each member of a set that the goal would fail without it. That holds of every minimal
 * set. For a goal that can only gain by more members, it holds of no other, and they can be listed
 * without remembering any.
 *
 * <pre>(a ∨ b) ∧ (b ∨ c)   gains   a → ¬b,   b → ¬a ∨ ¬c,   c → ¬b</pre>
 */
public final class Necessity {
  /** The copies of the gates above each member may be this large together, in connections. */
  private static final long LARGEST = 2_000_000;

  private final Circuit circuit;

  /**
   * The parts of the goal's outermost conjunction, by gate, and the gates that use each gate below
   * them.
   */
  private final Map<Integer, Integer> parts = new HashMap<>();

  private final Map<Integer, Ints> users = new HashMap<>();

  private Necessity(Circuit circuit) {
    this.circuit = circuit;
  }

  /**
   * The goal and that each of its members is needed; or -1 if it has loops, or that would be too
   * large.
   */
  public static int of(Circuit circuit, int goal, int[] members) {
    Necessity necessity = new Necessity(circuit);
    if (!necessity.survey(goal)) {
      return -1;
    }
    int[] all = new int[members.length + 1];
    all[0] = goal;
    long limit = circuit.weight() + LARGEST;
    for (int i = 0; i < members.length; i++) {
      all[i + 1] = circuit.or(members[i] ^ 1, necessity.failsWithout(members[i]));
      if (circuit.weight() > limit) {
        return -1;
      }
    }
    return circuit.and(all);
  }

  private boolean survey(int goal) {
    Ints pending = new Ints();
    Ints below = new Ints();
    pending.add(goal);
    Set<Integer> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      int literal = pending.pop();
      if (circuit.loop(literal >> 1) == 0
          && circuit.gate(literal >> 1)
              == ((literal & 1) == 0 ? Circuit.Gate.AND : Circuit.Gate.OR)) {
        for (int child : circuit.children(literal >> 1)) {
          if (seen.add(child ^ (literal & 1))) {
            pending.add(child ^ (literal & 1));
          }
        }
      } else {
        parts.put(literal >> 1, literal);
        below.add(literal >> 1);
      }
    }
    seen.clear();
    while (!below.isEmpty()) {
      int gate = below.pop();
      if (circuit.loop(gate) != 0 || circuit.isLazy(gate)) {
        return false;
      }
      for (int child : seen.add(gate) ? circuit.children(gate) : new int[0]) {
        users.computeIfAbsent(child >> 1, key -> new Ints()).add(gate);
        below.add(child >> 1);
      }
    }
    return true;
  }

  private int failsWithout(int member) {
    Map<Integer, Integer> copies = new HashMap<>();
    Ints failures = new Ints();
    TreeSet<Integer> pending = new TreeSet<>(Set.of(member >> 1));
    for (Integer gate = pending.pollFirst(); gate != null; gate = pending.pollFirst()) {
      int copy =
          gate == member >> 1
              ? Circuit.FALSE ^ (member & 1)
              : circuit.rebuild(
                  gate,
                  Arrays.stream(circuit.children(gate))
                      .map(child -> copies.getOrDefault(child >> 1, child & ~1) ^ (child & 1))
                      .toArray());
      copies.put(gate, copy);
      Integer part = parts.get(gate);
      Ints above = users.get(gate);
      if (part != null) {
        failures.add(copy ^ (part & 1) ^ 1);
      }
      for (int i = 0; above != null && i < above.size(); i++) {
        pending.add(above.get(i));
      }
    }
    return circuit.or(failures.toArray());
  }
}
