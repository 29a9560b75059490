package dev.extenso.circuit;

import dev.extenso.graph.Ints;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A graph of gates. A literal is twice a gate's number, plus one if it is negated. A gate comes
 * after its children unless it was {@linkplain #open opened}, and cycles have the well-founded
 * semantics.
 */
public final class Circuit {
  public static final int TRUE = 0;
  public static final int FALSE = 1;
  private static final int[] NONE = {};

  /** The kinds of gate. */
  public enum Gate {
    CONSTANT,
    INPUT,
    AND,
    OR,
    AT_LEAST,
    EXISTS,
    CHECK
  }

  /** A function of some literals that can only be run. */
  public interface Check {
    /** It reads the literals by position, and its result must depend on nothing else. */
    boolean holds(IntPredicate reading);
  }

  /** The positive weights of a gate's children, and what those that are true must reach. */
  public static final class Threshold {
    public final long[] weights;
    public final long bound;

    Threshold(long[] weights, long bound) {
      this.weights = weights;
      this.bound = bound;
    }
  }

  private Gate[] gates = new Gate[64];
  private int[][] children = new int[64][];
  private @Nullable Object[] details = new Object[64];
  private int[] counts = new int[64];

  /** By gate: the first gate of its loop, or 0. The gates of a loop are consecutive. */
  private int[] loops = new int[64];

  /** The gates that are, or stand over, a quantifier or a check. */
  private final BitSet lazy = new BitSet();

  private int size;
  private long wires;

  public Circuit() {
    add(Gate.CONSTANT, NONE, null);
  }

  private int add(Gate gate, int[] inputs, @Nullable Object detail) {
    if (size == gates.length) {
      gates = Arrays.copyOf(gates, 2 * size);
      children = Arrays.copyOf(children, 2 * size);
      details = Arrays.copyOf(details, 2 * size);
      counts = Arrays.copyOf(counts, 2 * size);
      loops = Arrays.copyOf(loops, 2 * size);
    }
    gates[size] = gate;
    children[size] = inputs;
    counts[size] = inputs.length;
    details[size] = detail;
    wires += inputs.length;
    if (gate == Gate.EXISTS || gate == Gate.CHECK || anyLazy(inputs)) {
      lazy.set(size);
    }
    return 2 * size++;
  }

  private boolean anyLazy(int[] literals) {
    for (int i = 0; i < literals.length && !lazy.isEmpty(); i++) {
      if (lazy.get(literals[i] >> 1)) {
        return true;
      }
    }
    return false;
  }

  public int input() {
    return add(Gate.INPUT, NONE, null);
  }

  /** A disjunction whose cases come later, by {@link #extend}. */
  public int open() {
    return add(Gate.OR, NONE, null);
  }

  /** A check whose literals come later, by {@link #extend}. */
  public int check(Check check) {
    return add(Gate.CHECK, NONE, check);
  }

  public void extend(int open, int literal) {
    int gate = open >> 1;
    if (counts[gate] == children[gate].length) {
      children[gate] = Arrays.copyOf(children[gate], 2 * counts[gate] + 1);
    }
    children[gate][counts[gate]++] = literal;
    wires++;
  }

  /** The array may be kept. Its order is, so that a guard stays before what it guards. */
  public int and(int... literals) {
    return junction(Gate.AND, literals, TRUE);
  }

  public int or(int... literals) {
    return junction(Gate.OR, literals, FALSE);
  }

  private int junction(Gate gate, int[] literals, int neutral) {
    int kept = 0;
    for (int literal : literals) {
      if (literal == (neutral ^ 1)) {
        return literal;
      } else if (literal != neutral && (kept == 0 || literals[kept - 1] != literal)) {
        literals[kept++] = literal;
      }
    }
    if (kept < 2) {
      return kept == 0 ? neutral : literals[0];
    }
    return add(gate, kept == literals.length ? literals : Arrays.copyOf(literals, kept), null);
  }

  /** Whether a sum is at least a bound. */
  public int atLeast(Linear sum, long bound) {
    long needed = bound - sum.least();
    long total = sum.most() - sum.least();
    if (needed <= 0 || needed > total) {
      return needed <= 0 ? TRUE : FALSE;
    }
    long lightest = Long.MAX_VALUE;
    for (long weight : sum.weights) {
      lightest = Math.min(lightest, weight);
    }
    if (needed <= lightest) {
      return or(sum.literals.clone());
    } else if (needed > total - lightest) {
      return and(sum.literals.clone());
    }
    return add(Gate.AT_LEAST, sum.literals, new Threshold(sum.weights, needed));
  }

  /**
   * Whether some values of the given inputs, which occur only under quantifiers, make a literal
   * true. The list may still grow.
   */
  public int exists(Ints inputs, int body) {
    return body <= FALSE ? body : add(Gate.EXISTS, new int[] {body}, inputs);
  }

  /** A conjunction, a disjunction or a threshold like another, over other literals. */
  int rebuild(int gate, int[] literals) {
    if (gates[gate] != Gate.AT_LEAST) {
      return gates[gate] == Gate.AND ? and(literals) : or(literals);
    }
    Linear.Builder sum = new Linear.Builder();
    for (int i = 0; i < literals.length; i++) {
      sum.add(literals[i], threshold(gate).weights[i]);
    }
    return atLeast(sum.build(), threshold(gate).bound);
  }

  /** Makes a loop of the gates from a number on. */
  void closeLoop(int first) {
    boolean any = false;
    for (int gate = first; gate < size; gate++) {
      loops[gate] = first;
      any |= anyLazy(children(gate));
    }
    lazy.set(first, size, any);
  }

  public Gate gate(int gate) {
    return gates[gate];
  }

  /** The array must not be changed. */
  public int[] children(int gate) {
    if (counts[gate] != children[gate].length) {
      children[gate] = Arrays.copyOf(children[gate], counts[gate]);
    }
    return children[gate];
  }

  public Threshold threshold(int gate) {
    return (Threshold) Objects.requireNonNull(details[gate]);
  }

  Ints quantified(int gate) {
    return (Ints) Objects.requireNonNull(details[gate]);
  }

  Check checkAt(int gate) {
    return (Check) Objects.requireNonNull(details[gate]);
  }

  /** The first gate of a gate's loop, or 0. */
  public int loop(int gate) {
    return loops[gate];
  }

  /** Whether a gate is, or stands over, one that a solver only guesses. */
  public boolean isLazy(int gate) {
    return lazy.get(gate);
  }

  /** The number of gates. */
  public int size() {
    return size;
  }

  /** The number of gates and of the connections between them. */
  public long weight() {
    return size + wires;
  }

  /**
   * The gates that some literals depend on, with either sign: each as the literal that would have
   * to hold.
   */
  public BitSet reach(int... roots) {
    BitSet seen = new BitSet();
    Ints pending = new Ints();
    for (int root : roots) {
      pending.add(root);
    }
    while (!pending.isEmpty()) {
      int literal = pending.pop();
      if (!seen.get(literal)) {
        seen.set(literal);
        for (int child : children(literal >> 1)) {
          pending.add(child ^ (literal & 1));
          if (gates[literal >> 1] == Gate.CHECK) {
            pending.add(child ^ (literal & 1) ^ 1);
          }
        }
      }
    }
    return seen;
  }

  /** The inputs that some literals depend on. */
  public Ints inputs(int... roots) {
    IntMap seen = new IntMap();
    Ints pending = new Ints();
    Ints inputs = new Ints();
    for (int root : roots) {
      pending.add(root >> 1);
    }
    while (!pending.isEmpty()) {
      int gate = pending.pop();
      if (seen.get(gate) < 0) {
        seen.put(gate, 0);
        if (gates[gate] == Gate.INPUT) {
          inputs.add(2 * gate);
        }
        for (int child : children(gate)) {
          pending.add(child >> 1);
        }
      }
    }
    return inputs;
  }
}
