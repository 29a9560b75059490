package dev.extenso.solving;

import dev.extenso.arith.Arithmetic;
import dev.extenso.circuit.Circuit;
import dev.extenso.circuit.Linear;
import dev.extenso.constraint.Snapshot;
import dev.extenso.graph.Ints;
import dev.extenso.grounding.Portable;
import dev.extenso.grounding.RealRun;
import dev.extenso.grounding.Round;
import dev.extenso.grounding.Sought;
import dev.extenso.rules.Criterion;
import dev.extenso.sets.FoundSet;
import dev.extenso.sets.Question;
import dev.extenso.sets.SetSource;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sets that go with one binding of a goal's individuals. Their source is made when it is first
 * needed.
 */
final class Lane {
  /**
   * The least cost that its next answer could have; null if that is not known before all have been
   * found.
   */
  @Nullable Num key;

  final int order;
  final boolean undefined;
  private final Lanes.Setting setting;
  private final Criterion criterion;
  private final Portable values;
  private final int goal;

  /** The values' sums in the reduced circuit, and the slots that they are for. */
  private final List<Linear> measures = new ArrayList<>();

  private final Ints measured = new Ints();

  private final @Nullable RealRun pending;
  private @Nullable Linear cost;
  private @Nullable SetSource source;

  /**
   * For each member of its sets: its input, and its position on the roll. Those of hidden relations
   * come last, and have none.
   */
  private int[] inputs = {};

  private int[] positions = {};

  Lane(Lanes.Setting setting, Portable values, int goal, boolean undefined, int order) {
    this.setting = setting;
    this.criterion = setting.problem().criterion;
    this.values = values;
    this.goal = goal;
    this.undefined = undefined;
    this.order = order;
    this.pending =
        values.snapshot.term().is(RealRun.PENDING)
            ? setting.grounder().runOf(values.snapshot)
            : null;
    for (int slot = 0; slot < values.sums.size(); slot++) {
      Linear sum = values.sums.get(slot);
      if (sum != null) {
        measures.add(sum.map(setting.reduction()::certain));
        measured.add(slot);
      }
    }
    key = criterion.hasCost() ? firstKey() : Int.of(0);
  }

  private @Nullable Num firstKey() {
    Term term = values.snapshot.term();
    Struct individuals = (Struct) (pending == null ? term : ((Struct) term).arg(0));
    Term value = individuals.arg(individuals.arity() - 1);
    for (int i = 0; i < measures.size(); i++) {
      if (value.equals(new Slot(measured.get(i)))) {
        cost = measures.get(i).times(criterion == Criterion.MAXIMIZE ? -1 : 1);
        return Int.of(cost.least());
      }
    }
    return value instanceof Num number ? rank(number) : null;
  }

  /** A cost as a key, or a key as a cost. */
  Num rank(Num value) {
    return criterion == Criterion.MAXIMIZE ? Arithmetic.eval(Struct.of("-", value)) : value;
  }

  boolean isPending() {
    return pending != null;
  }

  boolean isExhausted() {
    return source != null && source.isExhausted();
  }

  @Nullable SetSource source() {
    return source;
  }

  /** Works for a slice, and returns the set that this found, if any. */
  @Nullable FoundSet step() {
    source = source == null ? start() : source;
    FoundSet found = source.step();
    if (key != null && (cost != null || !criterion.hasCost())) {
      key = Int.of(source.bound());
    }
    return found;
  }

  private SetSource start() {
    Roll roll = setting.roll();
    Circuit circuit = setting.grounder().round().circuit;
    positions =
        criterion == Criterion.MINIMAL
            ? Arrays.stream(circuit.inputs(goal).toArray())
                .map(input -> setting.positions().getOrDefault(input, -1))
                .filter(at -> at >= 0)
                .sorted()
                .toArray()
            : IntStream.range(0, roll.inputs.size()).toArray();
    int[] shown =
        Arrays.stream(positions)
            .map(at -> roll.inputs.get(at) ^ (criterion == Criterion.MAXIMAL ? 1 : 0))
            .toArray();
    int[] hidden = hiddenInputs(circuit).toArray();
    if (hidden.length > 0
        && pending == null
        && measures.size() == 1
        && (cost != null || criterion == Criterion.CLOSED)) {
      inputs = shown;
      return SetSource.atEachCost(
          new Question(circuit, setting.effort(), goal, inputs, measures),
          cost == null ? measures.get(0) : cost);
    }
    inputs = IntStream.concat(Arrays.stream(shown), Arrays.stream(hidden)).toArray();
    Question question = new Question(circuit, setting.effort(), goal, inputs, measures);
    if (criterion == Criterion.MINIMAL || criterion == Criterion.MAXIMAL) {
      return pending != null
          ? SetSource.cheapest(question, Linear.count(shown))
          : SetSource.minimal(question, setting.anyOrder());
    }
    return cost != null
        ? SetSource.cheapest(question, cost)
        : roll.hasOpen() ? SetSource.cubes(question, roll.partial) : SetSource.all(question);
  }

  /** Hidden tuples matter one by one only if the values depend on them. */
  private IntStream hiddenInputs(Circuit circuit) {
    Ints roots = new Ints();
    measures.forEach(sum -> IntStream.range(0, sum.size()).forEach(i -> roots.add(sum.literal(i))));
    for (Sought relation : pending == null ? List.<Sought>of() : pending.relations()) {
      IntStream.range(0, relation.candidates().size())
          .forEach(i -> roots.add(setting.grounder().round().input(relation, i)));
    }
    return Arrays.stream(circuit.inputs(roots.toArray()).sorted()).filter(setting.hidden()::get);
  }

  /** The positions on the roll of some members. */
  int[] shown(int[] members) {
    int count = 0;
    int[] shown = new int[members.length];
    for (int member : members) {
      if (member < positions.length) {
        shown[count++] = positions[member];
      }
    }
    return count == shown.length ? shown : Arrays.copyOf(shown, count);
  }

  /** The bindings that go with a set, each with slots and its constraints. */
  List<Snapshot> bindings(FoundSet found) {
    Snapshot snapshot = values.snapshot;
    if (!measures.isEmpty()) {
      Map<Term, Term> numbers = new HashMap<>();
      for (int i = 0; i < measures.size(); i++) {
        numbers.put(new Slot(measured.get(i)), Int.of(found.measures[i]));
      }
      UnaryOperator<Term> measure =
          term -> Terms.map(term, slot -> numbers.getOrDefault(slot, slot));
      snapshot =
          Snapshot.of(
              measure.apply(snapshot.term()), snapshot.literals().stream().map(measure).toList());
    }
    if (pending == null) {
      return List.of(snapshot);
    }
    BitSet holds = new BitSet();
    for (int i = 0; i < inputs.length; i++) {
      holds.set(inputs[i] & ~1, (Arrays.binarySearch(found.in, i) >= 0) == ((inputs[i] & 1) == 0));
    }
    Round round = setting.grounder().round();
    return setting
        .grounder()
        .runOf(snapshot)
        .run((relation, position) -> holds.get(round.input(relation, position)), Integer.MAX_VALUE)
        .stream()
        .map(answer -> answer.value)
        .toList();
  }
}
