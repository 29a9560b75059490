package dev.extenso.circuit;

import dev.extenso.graph.Components;
import dev.extenso.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Copies the part of a circuit that some literals depend on, with other literals for its inputs. It
 * folds constants, and leaves only positive loops.
 *
 * <p>Each gate gets two copies: one says that it is true, the other that it is not false. They
 * differ only over recursion through negation, which is unrolled as Van Gelder's alternating fixed
 * point.
 */
public final class Reduction {
  /** A count, a sum or a quantifier depends on its own result. */
  public static final class Circular extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Circular() {
      super(null, null, false, false);
    }
  }

  private final Circuit circuit;
  private final Runnable poll;

  /** The gates, ascending. Elsewhere a gate is known by its position here. */
  final int[] gates;

  private final int[][] edges;
  private final List<int[]> components;
  private final int[] componentOf;
  private final int[] certain;
  private final int[] possible;

  /**
   * The gates of the loops just made, by their kind and children. The ends of a recursion often
   * repeat its steps.
   */
  private final Map<List<Integer>, Integer> looping = new HashMap<>();

  private IntUnaryOperator inputs = literal -> literal;

  /** The poll is called now and then, and may throw. */
  public Reduction(Circuit circuit, int[] roots, Runnable poll) {
    this.circuit = circuit;
    this.poll = poll;
    BitSet seen = new BitSet();
    Ints found = new Ints();
    for (int root : roots) {
      visit(root >> 1, seen, found);
    }
    for (int i = 0; i < found.size(); i++) {
      for (int child : circuit.children(found.get(i))) {
        visit(child >> 1, seen, found);
      }
    }
    gates = found.sorted();
    edges = new int[gates.length][];
    for (int i = 0; i < gates.length; i++) {
      edges[i] = circuit.children(gates[i]).clone();
      for (int j = 0; j < edges[i].length; j++) {
        edges[i][j] = position(edges[i][j]);
      }
    }
    components = Components.of(edges);
    componentOf = Components.numbers(components, gates.length);
    certain = new int[gates.length];
    possible = new int[gates.length];
  }

  private static void visit(int gate, BitSet seen, Ints found) {
    if (!seen.get(gate)) {
      seen.set(gate);
      found.add(gate);
    }
  }

  private int position(int literal) {
    return Arrays.binarySearch(gates, literal >> 1);
  }

  /** Makes a copy. The function gives the literal for each input, the same each time. */
  public void apply(IntUnaryOperator replacement) {
    inputs = replacement;
    looping.clear();
    for (int i = 0; i < components.size(); i++) {
      int[] component = components.get(i);
      int first = component[0];
      if ((i & 0xffff) == 0) {
        poll.run();
      }
      if (component.length > 1 || contains(edges[first], first)) {
        copyCycle(component);
      } else {
        int[] lower = children(first, certain, possible);
        int[] upper = children(first, possible, certain);
        boolean same = Arrays.equals(lower, upper);
        certain[first] = copy(first, lower);
        possible[first] = same ? certain[first] : copy(first, upper);
      }
    }
  }

  private static boolean contains(int[] items, int sought) {
    for (int item : items) {
      if (item == sought) {
        return true;
      }
    }
    return false;
  }

  /** In the latest copy: that a literal is true. */
  public int certain(int literal) {
    return ((literal & 1) == 0 ? certain : possible)[position(literal)] ^ (literal & 1);
  }

  /** In the latest copy: that a literal is not false. */
  public int possible(int literal) {
    return certain(literal ^ 1) ^ 1;
  }

  private int[] children(int at, int[] same, int[] other) {
    int[] copies = circuit.children(gates[at]).clone();
    for (int i = 0; i < copies.length; i++) {
      copies[i] = (copies[i] & 1) == 0 ? same[edges[at][i]] : other[edges[at][i]] ^ 1;
    }
    return copies;
  }

  private int copy(int at, int[] copies) {
    int gate = gates[at];
    Circuit.Gate kind = circuit.gate(gate);
    int shared = kind == Circuit.Gate.OR && isPlain(copies) ? sharedEnd(copies) : -1;
    if (shared >= 0) {
      Arrays.setAll(
          copies,
          i -> {
            int[] parts = circuit.children(copies[i] >> 1);
            return circuit.and(Arrays.copyOf(parts, parts.length - 1));
          });
      return circuit.and(circuit.or(copies), shared);
    }
    if (isPlain(copies) && !circuit.isLazy(gate) && Arrays.equals(copies, circuit.children(gate))) {
      return 2 * gate;
    }
    Integer same = looping.isEmpty() ? null : looping.get(signature(kind, copies));
    if (same != null) {
      return same;
    }
    return switch (kind) {
      case CONSTANT -> Circuit.TRUE;
      case INPUT -> inputs.applyAsInt(2 * gate);
      case AND, OR, AT_LEAST -> circuit.rebuild(gate, copies);
      case EXISTS -> copyQuantifier(circuit.quantified(gate), copies[0]);
      case CHECK -> copyCheck(circuit.checkAt(gate), copies);
    };
  }

  /** Whether a gate with these children has nothing to fold. */
  private boolean isPlain(int[] children) {
    for (int child : children) {
      if (child <= Circuit.FALSE || circuit.isLazy(child >> 1)) {
        return false;
      }
    }
    return children.length > 1;
  }

  /**
   * The literal that some conjunctions all end in, or -1. A rule that makes a choice and then
   * recurs gives such cases.
   */
  private int sharedEnd(int[] cases) {
    int shared = -1;
    for (int literal : cases) {
      int[] parts = circuit.children(literal >> 1);
      if ((literal & 1) == 1
          || circuit.gate(literal >> 1) != Circuit.Gate.AND
          || circuit.loop(literal >> 1) != 0
          || (shared >= 0 && parts[parts.length - 1] != shared)) {
        return -1;
      }
      shared = parts[parts.length - 1];
    }
    return shared;
  }

  private int copyQuantifier(Ints quantified, int body) {
    Ints copies = new Ints();
    for (int i = 0; i < quantified.size(); i++) {
      int input = inputs.applyAsInt(quantified.get(i));
      if (input > Circuit.FALSE) {
        copies.add(input);
      }
    }
    return copies.isEmpty() ? body : circuit.exists(copies, body);
  }

  private int copyCheck(Circuit.Check check, int[] copies) {
    int copy = circuit.check(check);
    for (int literal : copies) {
      circuit.extend(copy, literal);
    }
    return copy;
  }

  private void copyCycle(int[] component) {
    BitSet negated = new BitSet();
    boolean twoValued = true;
    for (int at : component) {
      int[] children = circuit.children(gates[at]);
      Circuit.Gate kind = circuit.gate(gates[at]);
      if (kind != Circuit.Gate.AND && kind != Circuit.Gate.OR) {
        throw new Circular();
      }
      for (int i = 0; i < children.length; i++) {
        int child = edges[at][i];
        if (componentOf[child] != componentOf[at]) {
          twoValued &= certain[child] == possible[child];
        } else if ((children[i] & 1) == 1) {
          negated.set(child);
        }
      }
      certain[at] = Circuit.FALSE;
    }
    // Each round but the last makes another negated gate true.
    for (int round = 0; round <= negated.cardinality(); round++) {
      poll.run();
      copyLoop(component, possible, certain);
      if (twoValued && negated.isEmpty()) {
        for (int at : component) {
          certain[at] = possible[at];
        }
      } else {
        copyLoop(component, certain, possible);
      }
    }
  }

  /** The least fixed point of a component, whose negations read the other copy. */
  private void copyLoop(int[] component, int[] same, int[] other) {
    int first = circuit.size();
    for (int at : component) {
      if (circuit.gate(gates[at]) == Circuit.Gate.OR) {
        same[at] = circuit.open();
      }
    }
    for (int at : component) {
      if (circuit.gate(gates[at]) == Circuit.Gate.AND) {
        same[at] = circuit.and(children(at, same, other));
      }
    }
    for (int at : component) {
      if (circuit.gate(gates[at]) == Circuit.Gate.OR) {
        for (int child : children(at, same, other)) {
          if (child != Circuit.FALSE) {
            circuit.extend(same[at], child);
          }
        }
      }
    }
    circuit.closeLoop(first);
    for (int gate = first; gate < circuit.size(); gate++) {
      looping.put(signature(circuit.gate(gate), circuit.children(gate)), 2 * gate);
    }
  }

  private static List<Integer> signature(Circuit.Gate kind, int[] children) {
    List<Integer> signature = new ArrayList<>(children.length + 1);
    for (int child : children) {
      signature.add(child);
    }
    Collections.sort(signature);
    signature.add(kind.ordinal());
    return signature;
  }
}
