package dev.extenso.grounding;

import dev.extenso.graph.Ints;
import dev.extenso.machine.Stored;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A relation being solved for, and its candidates. They outlast a round of grounding.
 *
 * <p>With a bound, they are the tuples of the bound. Without one, they are the tuples whose truth
 * could help the goal: a set that makes it true still does without all the others.
 */
public final class Sought {
  final int id;

  /** What the program calls it. */
  public final String name;

  private final List<Struct> candidates = new ArrayList<>();
  private final Set<Stored> known = new HashSet<>();

  /** For each choice of columns, the positions of the candidates by their values there. */
  private final Map<BitSet, ColumnIndex> indexes = new HashMap<>(0);

  private boolean bounded;

  /** The fewest candidates that a goal with an unbound argument has ranged over in this round. */
  private int rangedOver = Integer.MAX_VALUE;

  /** Whether a real run has ranged over its tuples, in any round. */
  boolean rangedByRun;

  /** Whether tuples that are not candidates could have made a difference. */
  boolean lacksCandidates;

  private final class ColumnIndex {
    final BitSet columns;
    final Map<Stored, Ints> rows = new HashMap<>();
    int upTo;

    ColumnIndex(BitSet columns) {
      this.columns = columns;
    }

    Stored key(Struct tuple) {
      List<Term> values = new ArrayList<>();
      for (int i = columns.nextSetBit(0); i >= 0; i = columns.nextSetBit(i + 1)) {
        values.add(tuple.arg(i));
      }
      return Stored.of(values.size() == 1 ? values.get(0) : Terms.list(values));
    }

    Ints matching(Struct tuple) {
      return rows.computeIfAbsent(key(tuple), key -> new Ints());
    }

    void catchUp() {
      for (; upTo < candidates.size(); upTo++) {
        matching(candidates.get(upTo)).add(upTo);
      }
    }
  }

  Sought(int id, String name) {
    this.id = id;
    this.name = name;
  }

  public boolean isBounded() {
    return bounded;
  }

  /** Whether a goal has ranged over its tuples. */
  public boolean wasRanged() {
    return rangedByRun || rangedOver != Integer.MAX_VALUE;
  }

  public boolean lacksCandidates() {
    return lacksCandidates;
  }

  public List<Struct> candidates() {
    return candidates;
  }

  void bound(Collection<Struct> tuples) {
    unbound();
    tuples.forEach(tuple -> add(new Stored(tuple, 0)));
    bounded = true;
    newRound();
  }

  void unbound() {
    candidates.clear();
    known.clear();
    indexes.clear();
    bounded = false;
  }

  boolean isCandidate(Stored tuple) {
    return known.contains(tuple);
  }

  void add(Stored tuple) {
    if (known.add(tuple)) {
      candidates.add((Struct) tuple.term);
      indexes.values().forEach(ColumnIndex::catchUp);
    }
  }

  /**
   * The positions of the candidates that agree with a tuple's ground arguments. The list grows with
   * them.
   */
  Ints matching(Struct tuple) {
    BitSet columns = new BitSet();
    for (int i = 0; i < tuple.arity(); i++) {
      columns.set(i, Terms.isGround(tuple.arg(i)));
    }
    ColumnIndex index = indexes.computeIfAbsent(columns, ColumnIndex::new);
    index.catchUp();
    return index.matching(tuple);
  }

  /** The same candidates, in the order in which a known set gives them. */
  Ints matchingInOrder(Struct tuple) {
    Ints sorted = new Ints();
    Arrays.stream(matching(tuple).toArray())
        .boxed()
        .sorted(Comparator.comparing(candidates::get, Order::compare))
        .forEach(sorted::add);
    return sorted;
  }

  void noteRanged() {
    rangedOver = Math.min(rangedOver, candidates.size());
  }

  /** Whether it has gained candidates that some goal did not see. */
  boolean hasOutgrown() {
    return rangedOver < candidates.size();
  }

  void newRound() {
    rangedOver = Integer.MAX_VALUE;
    lacksCandidates = false;
  }
}
