package dev.extenso.circuit;

import dev.extenso.graph.Ints;
import dev.extenso.sat.SatSolver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * A reduced circuit in a solver. Gates get their variables and clauses when they are first needed.
 */
public final class Translation {

  public final SatSolver solver = new SatSolver();
  final Circuit circuit;
  final Effort effort;
  private final Refinement refinement;

  /** By gate: its literal in the solver. */
  private final IntMap literals = new IntMap();

  private final Ints undefined = new Ints();
  private final Ints loopAtoms = new Ints();

  /** By quantifier: the literal that holds if it does. */
  private final IntMap witnessed = new IntMap();

  /** The inputs that stand for the witness of some quantifier. */
  private final BitSet claimed = new BitSet();

  @SuppressWarnings("this-escape") // The refinement only stores the reference.
  public Translation(Circuit circuit, Effort effort) {
    this.circuit = circuit;
    this.effort = effort;
    this.refinement = new Refinement(this);
    literals.put(0, SatSolver.TRUE);
  }

  /** Makes a literal of the circuit hold in every model. */
  public void require(int root) {
    refinement.watch(root);
    Pigeonholes counting = new Pigeonholes(circuit);
    Ints pending = new Ints();
    pending.add(root);
    while (!pending.isEmpty()) {
      int literal = pending.pop();
      int gate = literal >> 1;
      int sign = literal & 1;
      Circuit.Gate kind = circuit.gate(gate);
      counting.note(literal);
      if (literals.get(gate) >= 0
          || circuit.loop(gate) != 0
          || kind == Circuit.Gate.INPUT
          || kind == Circuit.Gate.CHECK) {
        solver.addClause(encode(literal));
        continue;
      }
      literals.put(gate, sign);
      int[] children = circuit.children(gate);
      if (kind == Circuit.Gate.AT_LEAST) {
        addThreshold(gate, SatSolver.TRUE, sign);
      } else if (kind == Circuit.Gate.EXISTS && sign == 0) {
        pending.add(witnessed(gate));
      } else if ((kind == Circuit.Gate.OR) == (sign == 1)) {
        for (int i = children.length - 1; i >= 0; i--) {
          pending.add(children[i] ^ sign);
        }
      } else if (kind != Circuit.Gate.EXISTS) {
        solver.addClause(encodeAll(children, sign, 0));
      }
    }
    counting.consequences().forEach(group -> solver.addClause(encodeAll(group, 0, 0)));
    define();
  }

  /** The solver's literal for one of the circuit, which has its true value in every model. */
  public int literal(int literal) {
    refinement.watch(literal);
    int encoded = encode(literal);
    define();
    return encoded;
  }

  /**
   * The value of a literal in the model just found. An input that is not in the solver is false.
   */
  public boolean holds(int literal) {
    int encoded = literals.get(literal >> 1);
    return encoded < 0 ? (literal & 1) == 1 : solver.holds(encoded ^ (literal & 1));
  }

  /** How many gates are in the solver. */
  public int size() {
    return literals.size();
  }

  /** Searches for a slice of work. */
  public SatSolver.Verdict solve() {
    long start = solver.work();
    long conflicts = solver.conflicts();
    SatSolver.Verdict verdict = solver.solve(start + effort.slice);
    account(start, conflicts);
    return verdict == SatSolver.Verdict.SATISFIED && !refinement.accepts()
        ? SatSolver.Verdict.PAUSED
        : verdict;
  }

  /** Counts what the solver has done since it had done so much. */
  public void account(long work, long conflicts) {
    effort.conflicts += solver.conflicts() - conflicts;
    effort.spend(solver.work() - work);
  }

  /**
   * Literals of inputs that hold in the model just found, and make the required ones hold whatever
   * the others are.
   */
  public BitSet reasons(int root) {
    return refinement.reasons(root);
  }

  int encode(int literal) {
    int gate = literal >> 1;
    int encoded = literals.get(gate);
    if (encoded < 0) {
      encoded = solver.newLiteral();
      literals.put(gate, encoded);
      undefined.add(gate);
      if ((literals.size() & 0xffff) == 0) {
        effort.spend(0);
      }
    }
    return encoded ^ (literal & 1);
  }

  /**
   * A quantifier's body, over inputs of its own. The proofs that follow one declaration of a
   * relation share its inputs, yet each may need another witness.
   */
  int witnessed(int quantifier) {
    int body = witnessed.get(quantifier);
    if (body < 0) {
      body = circuit.children(quantifier)[0];
      Ints inputs = circuit.quantified(quantifier);
      Map<Integer, Integer> renamed = new HashMap<>();
      for (int i = 0; i < inputs.size(); i++) {
        if (claimed.get(inputs.get(i))) {
          renamed.put(inputs.get(i), circuit.input());
        }
        claimed.set(inputs.get(i));
      }
      if (!renamed.isEmpty()) {
        Reduction copy = new Reduction(circuit, new int[] {body}, () -> effort.spend(0));
        copy.apply(input -> renamed.getOrDefault(input, input));
        body = copy.certain(body);
        renamed.values().forEach(claimed::set);
      }
      witnessed.put(quantifier, body);
    }
    return body;
  }

  private int[] encodeAll(int[] children, int sign, int spare) {
    int[] encoded = new int[children.length + spare];
    for (int i = 0; i < children.length; i++) {
      encoded[i] = encode(children[i] ^ sign);
    }
    return encoded;
  }

  private void define() {
    while (!undefined.isEmpty()) {
      int gate = undefined.pop();
      int self = literals.get(gate);
      switch (circuit.gate(gate)) {
        case AND -> defineDisjunction(gate, self ^ 1, 1);
        case OR -> defineDisjunction(gate, self, 0);
        case AT_LEAST -> {
          addThreshold(gate, self, 0);
          addThreshold(gate, self ^ 1, 1);
        }
        case EXISTS -> solver.addClause(self ^ 1, encode(witnessed(gate)));
        default -> encodeAll(circuit.children(gate), 0, 0);
      }
      if (circuit.loop(gate) != 0 && circuit.gate(gate) == Circuit.Gate.OR) {
        loopAtoms.add(gate);
      }
    }
    while (!loopAtoms.isEmpty()) {
      addSupports(loopAtoms.pop());
    }
  }

  private void defineDisjunction(int gate, int self, int sign) {
    int[] clause = encodeAll(circuit.children(gate), sign, 1);
    for (int i = 0; i < clause.length - 1; i++) {
      solver.addClause(self, clause[i] ^ 1);
    }
    clause[clause.length - 1] = self ^ 1;
    solver.addClause(clause);
  }

  private void addThreshold(int gate, int condition, int sign) {
    Circuit.Threshold threshold = circuit.threshold(gate);
    long bound =
        sign == 0 ? threshold.bound : Arrays.stream(threshold.weights).sum() - threshold.bound + 1;
    solver.addAtLeast(
        condition, encodeAll(circuit.children(gate), sign, 0), threshold.weights, bound);
  }

  /** The disjunctions of a loop are its atoms, and each of their cases is a support. */
  private void addSupports(int atom) {
    Ints needs = new Ints();
    Ints pending = new Ints();
    for (int body : circuit.children(atom)) {
      needs.clear();
      pending.add(body);
      while (!pending.isEmpty()) {
        int literal = pending.pop();
        if (circuit.loop(literal >> 1) != circuit.loop(atom)) {
          continue;
        }
        if (circuit.gate(literal >> 1) == Circuit.Gate.OR) {
          needs.add(encode(literal));
        } else {
          for (int child : circuit.children(literal >> 1)) {
            pending.add(child);
          }
        }
      }
      solver.addSupport(literals.get(atom), encode(body), needs.toArray());
    }
  }
}
