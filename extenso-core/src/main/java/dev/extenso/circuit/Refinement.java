package dev.extenso.circuit;

import dev.extenso.graph.Ints;
import dev.extenso.sat.SatSolver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Holds a model to the gates that the solver only guesses. A wrong check becomes a clause over the
 * literals that it read. A quantifier that was guessed false goes to a second solver, and each
 * witness that this finds becomes an instance of its body (Janota and others, 2012).
 *
 * <p>Only the gates that the model relies on are tried, each after its guards. So a check that
 * raises an error would raise it on a real run too.
 */
final class Refinement {
  /** What a check read, as literals that held, and its result. */
  private static final class Reading {
    final Ints literals = new Ints();
    boolean result;
  }

  /** The search for a witness of one quantifier. */
  private final class Witnesses {
    final Translation body = new Translation(circuit, owner.effort);
    final Reduction instances;
    final Ints free = new Ints();
    final BitSet own = new BitSet();
    final BitSet nested = new BitSet();

    Witnesses(int quantifier) {
      int[] root = circuit.children(quantifier);
      instances = new Reduction(circuit, root, () -> owner.effort.spend(0));
      body.require(root[0]);
      note(quantifier, own);
      for (int gate : instances.gates) {
        if (circuit.gate(gate) == Circuit.Gate.EXISTS) {
          note(gate, nested);
        }
      }
      for (int gate : instances.gates) {
        if (circuit.gate(gate) == Circuit.Gate.INPUT && !own.get(gate) && !nested.get(gate)) {
          free.add(2 * gate);
        }
      }
    }

    private void note(int quantifier, BitSet inputs) {
      Ints quantified = circuit.quantified(quantifier);
      for (int i = 0; i < quantified.size(); i++) {
        inputs.set(quantified.get(i) >> 1);
      }
    }

    boolean find() {
      int[] given = new int[free.size()];
      Arrays.setAll(given, i -> body.literal(free.get(i)) ^ (owner.holds(free.get(i)) ? 0 : 1));
      body.solver.assume(given);
      SatSolver.Verdict verdict = body.solve();
      while (verdict == SatSolver.Verdict.PAUSED) {
        verdict = body.solve();
      }
      return verdict == SatSolver.Verdict.SATISFIED;
    }

    int instance(int root) {
      Map<Integer, Integer> renamed = new HashMap<>();
      instances.apply(
          input ->
              own.get(input >> 1)
                  ? (body.holds(input) ? Circuit.TRUE : Circuit.FALSE)
                  : nested.get(input >> 1)
                      ? renamed.computeIfAbsent(input, old -> circuit.input())
                      : input);
      return instances.certain(root);
    }
  }

  private final Translation owner;
  private final Circuit circuit;

  /**
   * The newest come first: a witness makes progress only once its own instance has been held to.
   */
  private final Set<Integer> roots = new LinkedHashSet<>();

  private final Map<Integer, Reading> readings = new HashMap<>();
  private final Map<Integer, Witnesses> witnesses = new HashMap<>();

  Refinement(Translation owner) {
    this.owner = owner;
    this.circuit = owner.circuit;
  }

  void watch(int literal) {
    if (circuit.isLazy(literal >> 1)) {
      roots.add(literal >> 1);
    }
  }

  /** Whether the model is real. If it is not, the solver has learnt why. */
  boolean accepts() {
    if (roots.isEmpty()) {
      return true;
    }
    Ints pending = new Ints();
    roots.forEach(pending::add);
    BitSet seen = new BitSet();
    while (!pending.isEmpty()) {
      int gate = pending.pop();
      if (seen.get(gate) || !circuit.isLazy(gate)) {
        continue;
      }
      seen.set(gate);
      int[] children = circuit.children(gate);
      if (circuit.gate(gate) == Circuit.Gate.EXISTS && owner.holds(2 * gate)) {
        pending.add(owner.witnessed(gate) >> 1);
      } else if (circuit.gate(gate) == Circuit.Gate.CHECK) {
        if (!agrees(gate)) {
          return false;
        }
      } else if (circuit.gate(gate) == Circuit.Gate.EXISTS) {
        if (refutes(gate)) {
          return false;
        }
      } else {
        for (int i = Math.min(decisive(gate), children.length - 1); i >= 0; i--) {
          pending.add(children[i] >> 1);
        }
      }
    }
    return true;
  }

  /**
   * The position of the first child that settles a gate alone, or else the number of its children.
   */
  private int decisive(int gate) {
    int[] children = circuit.children(gate);
    Circuit.Gate kind = circuit.gate(gate);
    int at =
        circuit.loop(gate) == 0 && (kind == Circuit.Gate.AND || kind == Circuit.Gate.OR)
            ? 0
            : children.length;
    while (at < children.length && owner.holds(children[at]) != (kind == Circuit.Gate.OR)) {
      at++;
    }
    return at;
  }

  private boolean agrees(int gate) {
    Reading reading = read(gate);
    if (reading.result == owner.holds(2 * gate)) {
      return true;
    }
    int[] clause = new int[reading.literals.size() + 1];
    for (int i = 1; i < clause.length; i++) {
      clause[i] = owner.literal(reading.literals.get(i - 1)) ^ 1;
    }
    clause[0] = owner.encode(2 * gate) ^ (reading.result ? 0 : 1);
    owner.solver.addClause(clause);
    return false;
  }

  private Reading read(int gate) {
    Reading last = readings.get(gate);
    boolean same = last != null;
    for (int i = 0; last != null && same && i < last.literals.size(); i++) {
      same = owner.holds(last.literals.get(i));
    }
    if (last != null && same) {
      return last;
    }
    Reading reading = new Reading();
    int[] children = circuit.children(gate);
    BitSet asked = new BitSet();
    reading.result =
        circuit
            .checkAt(gate)
            .holds(
                position -> {
                  boolean holds = owner.holds(children[position]);
                  if (!asked.get(position)) {
                    asked.set(position);
                    reading.literals.add(children[position] ^ (holds ? 0 : 1));
                  }
                  return holds;
                });
    readings.put(gate, reading);
    return reading;
  }

  private Witnesses witnesses(int quantifier) {
    return witnesses.computeIfAbsent(quantifier, Witnesses::new);
  }

  private boolean refutes(int quantifier) {
    Witnesses search = witnesses(quantifier);
    if (!search.find()) {
      return false;
    }
    int instance = search.instance(circuit.children(quantifier)[0]);
    int guess = owner.encode(2 * quantifier);
    if (owner.solver.isCertain(guess ^ 1)) {
      owner.require(instance ^ 1);
    } else {
      owner.solver.addClause(guess, owner.literal(instance ^ 1));
    }
    return true;
  }

  /** See {@link Translation#reasons}. */
  BitSet reasons(int root) {
    BitSet reasons = new BitSet();
    BitSet seen = new BitSet();
    Ints pending = new Ints();
    pending.add(root);
    while (!pending.isEmpty()) {
      int gate = pending.pop() >> 1;
      if (seen.get(gate)) {
        continue;
      }
      seen.set(gate);
      int[] needed = circuit.children(gate);
      Circuit.Gate kind = circuit.gate(gate);
      if (kind == Circuit.Gate.INPUT) {
        reasons.set(2 * gate + (owner.holds(2 * gate) ? 0 : 1));
      } else if (kind == Circuit.Gate.CHECK) {
        needed = read(gate).literals.toArray();
      } else if (kind == Circuit.Gate.EXISTS) {
        needed =
            owner.holds(2 * gate)
                ? new int[] {owner.witnessed(gate)}
                : witnesses(gate).free.toArray();
      } else if (decisive(gate) < needed.length) {
        needed = new int[] {needed[decisive(gate)]};
      }
      for (int child : needed) {
        pending.add(child);
      }
    }
    return reasons;
  }
}
