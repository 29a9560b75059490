package dev.extenso.grounding;

import dev.extenso.circuit.Circuit;
import dev.extenso.circuit.Linear;
import dev.extenso.graph.Ints;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Site;
import dev.extenso.machine.Stored;
import dev.extenso.term.PrologError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a goal with the candidates known so far: its machine, its circuit and what went
 * wrong.
 */
public final class Round {
  /** A grounding is refused past this size, in gates, connections and table entries. */
  public static final long LARGEST = 20_000_000;

  /** What a table or an answer counts for, as it takes more memory than a gate. */
  static final int ENTRY = 4;

  /** The grounding has grown past its limit. */
  public static final class Explosion extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Explosion() {
      super(null, null, false, false);
    }
  }

  final Machine m;
  final Groundwork groundwork;
  public final Circuit circuit = new Circuit();
  final Cell<Premise> premises = new Cell<>();
  final Subgoals subgoals;
  private final long limit;
  private final Map<Sought, Map<Stored, Integer>> inputs = new HashMap<>();
  private final Map<Sought, Ints> inputLists = new HashMap<>();
  private final Map<Sought, Ints> byPosition = new HashMap<>();
  private final IdentityHashMap<Linear, Map<Long, Integer>> thresholds = new IdentityHashMap<>();
  private final Map<Site, Long> blame = new LinkedHashMap<>();
  private long entries;
  private long blamed;
  private int undefined;
  boolean hasQuantities;

  /** The gates that give a count its value. */
  private final BitSet spelt = new BitSet();

  /** What the proofs rested on that added a candidate once there were such gates. */
  private final Ints adding = new Ints();

  /** The relations that the goal makes for itself, outside any negation or table. */
  final Set<Sought> hidden = new HashSet<>();

  /** The checks that the circuit holds. */
  final List<RealRun> checks = new ArrayList<>();

  /** Inputs that stand for tuples beyond the candidates, in a count or a sum. */
  public final BitSet outsiders = new BitSet();

  /** Whether the value of such a sum has been used, as if there were none. */
  public boolean countsOutsiders;

  /** Whether a proof could use a tuple that keeps a variable. */
  public boolean open;

  /** Why some proof could not go on. */
  public @Nullable PrologError stuck;

  /** Whether another round would ground a recursion better. */
  boolean isWasteful;

  /** Whether some part could not even be made a check of its own. */
  boolean needsRealRun;

  @SuppressWarnings("this-escape") // The tables only store the reference.
  Round(Groundwork groundwork, long limit) {
    this.groundwork = groundwork;
    this.limit = limit;
    this.m = groundwork.machine();
    this.subgoals = new Subgoals(this);
  }

  /** Makes the running proof rest on a literal. False if it cannot hold. */
  boolean assume(int literal) {
    if (literal > Circuit.FALSE) {
      premises.set(m, new Premise(literal, null, premises.get()));
    }
    return literal != Circuit.FALSE;
  }

  /** All that the running proof rests on, as one literal. */
  int conjunction() {
    int count = 0;
    for (Premise rest = premises.get(); rest != null; rest = rest.earlier) {
      count++;
    }
    int[] literals = new int[count];
    int end = count;
    for (Premise rest = premises.get(); rest != null; rest = rest.earlier) {
      literals[--count] = rest.literal;
      if (rest.local != null) {
        literals[count] =
            circuit.exists(
                inputList(rest.local), circuit.and(Arrays.copyOfRange(literals, count, end)));
        end = count + 1;
      }
    }
    return circuit.and(end == literals.length ? literals : Arrays.copyOf(literals, end));
  }

  /** The input for a ground tuple, whether or not it is a candidate. */
  int input(Sought relation, Stored tuple) {
    Map<Stored, Integer> known = inputs.computeIfAbsent(relation, key -> new LinkedHashMap<>());
    Integer input = known.get(tuple);
    if (input == null) {
      input = circuit.input();
      known.put(tuple, input);
      inputList(relation).add(input);
      grow(tuple);
      entries += 2 * ENTRY;
    }
    return input;
  }

  /** The input for the candidate at a position. */
  public int input(Sought relation, int position) {
    Ints known = byPosition.computeIfAbsent(relation, key -> new Ints());
    while (known.size() <= position) {
      known.add(input(relation, new Stored(relation.candidates().get(known.size()), 0)));
    }
    return known.get(position);
  }

  private Ints inputList(Sought relation) {
    return inputLists.computeIfAbsent(relation, key -> new Ints());
  }

  /** The inputs that are false because their tuples are not candidates. */
  public BitSet excluded() {
    BitSet excluded = new BitSet();
    inputs.forEach(
        (relation, tuples) ->
            tuples.forEach((tuple, input) -> excluded.set(input, !relation.isCandidate(tuple))));
    excluded.or(outsiders);
    return excluded;
  }

  int atLeast(Linear sum, long bound) {
    long within = Math.max(sum.least(), Math.min(bound, sum.most() + 1));
    return thresholds
        .computeIfAbsent(sum, key -> new HashMap<>())
        .computeIfAbsent(within, key -> circuit.atLeast(sum, within));
  }

  int equal(Linear sum, long value) {
    return value > sum.most()
        ? Circuit.FALSE
        : circuit.and(atLeast(sum, value), atLeast(sum, value + 1) ^ 1);
  }

  /** The same, for a sum that becomes a plain number. */
  int spell(Linear sum, long value) {
    int literal = equal(sum, value);
    if (literal > Circuit.FALSE && circuit.gate(literal >> 1) != Circuit.Gate.INPUT) {
      spelt.set(literal);
    }
    return literal;
  }

  void addCandidate(Sought relation, Stored tuple) {
    if (!spelt.isEmpty() && !relation.isCandidate(tuple)) {
      for (Premise rest = premises.get(); rest != null; rest = rest.earlier) {
        adding.add(rest.literal);
      }
    }
    relation.add(tuple);
  }

  /** Whether the value of a count has led to a new candidate. */
  boolean countsAddCandidates() {
    return circuit.reach(adding.toArray()).intersects(spelt);
  }

  /** A literal that is neither true nor false. */
  int undefined() {
    if (undefined == 0) {
      undefined = circuit.open();
      circuit.extend(undefined, undefined ^ 1);
    }
    return undefined;
  }

  void count(Portable entry) {
    grow(entry.snapshot.stored);
  }

  private void grow(Stored entry) {
    entries += ENTRY + entry.weight() / 2;
    m.fuel -= entry.weight();
  }

  /** How much of its size is tuples, tables and answers. */
  public long entries() {
    return entries;
  }

  public long size() {
    return circuit.weight() + entries;
  }

  /** Refuses to go on unless there is room for so much more. */
  public void require(long more) {
    if (size() + more > limit) {
      throw new Explosion();
    }
    m.checkLimits();
  }

  /** Puts the growth since the last call down to a rule. */
  void charge(@Nullable Site site) {
    if (site != null) {
      blame.merge(site, size() - blamed + 1, Long::sum);
      blamed = size();
    }
    if (size() > limit) {
      throw new Explosion();
    }
  }

  /** The rule that has grown most, with its share of the size. */
  public Map.@Nullable Entry<Site, Long> culprit() {
    return blame.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(null);
  }

  /** Whether it is already known that the whole goal needs tuples with variables. */
  public boolean isOpen() {
    return open || subgoals.root.open;
  }

  public boolean hasChecks() {
    return !checks.isEmpty();
  }
}
