package dev.extenso.solving;

import dev.extenso.arith.Arithmetic;
import dev.extenso.circuit.Circuit;
import dev.extenso.circuit.Effort;
import dev.extenso.circuit.Linear;
import dev.extenso.circuit.Reduction;
import dev.extenso.constraint.Snapshot;
import dev.extenso.graph.Ints;
import dev.extenso.grounding.Grounder;
import dev.extenso.grounding.RealRun;
import dev.extenso.grounding.Round;
import dev.extenso.grounding.Sought;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stored;
import dev.extenso.minimal.Candidate;
import dev.extenso.rules.Criterion;
import dev.extenso.sets.FoundSet;
import dev.extenso.sets.SetSource;
import dev.extenso.syntax.Operators;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws the answers from a finished grounding. Each binding of the individuals has a {@link Lane},
 * and the cheapest lane goes next.
 */
final class Lanes {
  /** The most gates that the solvers of the lanes which are waiting may keep. */
  private static final long MOST_KEPT = 3_000_000;

  /** How much of a solver's work counts as one step. */
  private static final int WORK_IN_A_STEP = 16;

  /**
   * What the lanes share.
   *
   * @param positions on the roll, by input
   * @param hidden the inputs of the relations that answers do not show
   */
  record Setting(
      Problem problem,
      Grounder grounder,
      Reduction reduction,
      Roll roll,
      Map<Integer, Integer> positions,
      BitSet hidden,
      Effort effort,
      boolean anyOrder) {}

  private record Earlier(BitSet members, boolean undefined) {}

  private record Held(Num key, int order, Candidate result) {}

  private final Machine m;
  private final Problem problem;
  private final Grounder grounder;
  private final SolveReport report;
  private final Roll roll;
  private final List<Sought> visible;
  private final Effort effort;
  private final PriorityQueue<Lane> lanes =
      new PriorityQueue<>(
          Comparator.comparing((Lane lane) -> lane.key, Comparator.nullsFirst(Arithmetic::compare))
              .thenComparingInt(lane -> lane.order));

  /** Answers that wait until no lane can have a cheaper one. */
  private final PriorityQueue<Held> held =
      new PriorityQueue<>(
          Comparator.comparing(Held::key, Arithmetic::compare).thenComparingInt(Held::order));

  /** If only runs give the bindings: the sets that each has had, to tell which are minimal. */
  private final @Nullable Map<Stored, List<Earlier>> earlier;

  private final List<Lane> resting = new ArrayList<>();
  private final boolean mayRepeat;
  private final boolean countsOutsiders;
  private @Nullable Lane running;
  private long kept;
  private long conflicts;
  private int answers;

  Lanes(Machine m, Problem problem, Grounder grounder, List<Sought> visible, SolveReport report) {
    this.m = m;
    this.problem = problem;
    this.grounder = grounder;
    this.report = report;
    this.effort = new Effort(this::spend);
    this.visible = visible;
    Round round = grounder.round();
    List<Grounder.Entry> entries = grounder.entries();
    int[] roots = roots(entries);
    boolean pending =
        entries.stream().anyMatch(entry -> entry.values().snapshot.term().is(RealRun.PENDING));
    BitSet helpful =
        round.outsiders.isEmpty() && problem.criterion != Criterion.MINIMIZE
            ? new BitSet()
            : round.circuit.reach(roots);
    countsOutsiders = round.countsOutsiders || helpful.intersects(round.outsiders);
    requireMeaning(round, entries);
    BitSet excluded = round.excluded();
    BitSet hidden = new BitSet();
    for (Sought relation : grounder.relations()) {
      boolean shown = visible.contains(relation);
      report.candidates += relation.candidates().size();
      for (int i = 0;
          i < relation.candidates().size() && (shown || grounder.isOutermost(relation));
          i++) {
        int input = round.input(relation, i);
        hidden.set(input, !shown);
        if (shown
            && problem.criterion == Criterion.MINIMIZE
            && !relation.isBounded()
            && !helpful.get(input)) {
          excluded.set(input);
        }
      }
    }
    report.rules += round.circuit.size();
    Reduction reduction = new Reduction(round.circuit, roots, () -> round.require(-Round.LARGEST));
    reduction.apply(input -> excluded.get(input) ? Circuit.FALSE : input);
    roll = new Roll(problem, round, visible, excluded, pending);
    Map<Integer, Integer> positions = new HashMap<>();
    IntStream.range(0, roll.inputs.size()).forEach(i -> positions.put(roll.inputs.get(i), i));
    boolean ground = entries.stream().allMatch(entry -> entry.values().snapshot.stored.slots == 0);
    Setting setting =
        new Setting(
            problem,
            grounder,
            reduction,
            roll,
            positions,
            hidden,
            effort,
            problem.anyOrder && ground);
    boolean undefined = addLanes(setting, entries);
    earlier =
        pending
                && (problem.criterion == Criterion.MINIMAL
                    || problem.criterion == Criterion.MAXIMAL)
            ? new HashMap<>()
            : null;
    mayRepeat =
        undefined || round.hasChecks() || (!ground && (entries.size() > 1 || !hidden.isEmpty()));
  }

  /** Refuses what ranging over the candidates alone would plainly get wrong. */
  private void requireMeaning(Round round, List<Grounder.Entry> entries) {
    for (Sought relation : visible) {
      if (problem.criterion == Criterion.PLAIN
          && !relation.isBounded()
          && relation.wasRanged()
          && relation.candidates().isEmpty()) {
        throw Refusals.unbounded(problem, relation);
      }
    }
    for (Grounder.Entry entry :
        problem.criterion == Criterion.MINIMIZE ? entries : List.<Grounder.Entry>of()) {
      Struct values = (Struct) entry.values().snapshot.term();
      Linear cost =
          values.arg(values.arity() - 1) instanceof Slot slot && !entry.values().sums.isEmpty()
              ? entry.values().sums.get(slot.index)
              : null;
      if (cost != null
          && IntStream.range(0, cost.size())
              .anyMatch(i -> round.outsiders.get(cost.literal(i) ^ 1))) {
        throw Refusals.lacksCandidates(problem, grounder);
      }
    }
  }

  /** The literals of the answers, and those of their sums with both signs. */
  private static int[] roots(List<Grounder.Entry> entries) {
    Ints roots = new Ints();
    for (Grounder.Entry entry : entries) {
      roots.add(entry.literal());
      for (Linear sum : entry.values().sums) {
        for (int i = 0; sum != null && i < sum.size(); i++) {
          roots.add(sum.literal(i));
          roots.add(sum.literal(i) ^ 1);
        }
      }
    }
    return roots.toArray();
  }

  /**
   * A set that leaves the goal undefined comes from a later lane, after any that makes it true.
   * Returns whether there is such a lane.
   */
  private boolean addLanes(Setting setting, List<Grounder.Entry> entries) {
    boolean undefined = false;
    for (Grounder.Entry entry : entries) {
      int certain = setting.reduction().certain(entry.literal());
      int possible = setting.reduction().possible(entry.literal());
      if (certain != Circuit.FALSE) {
        lanes.add(new Lane(setting, entry.values(), certain, false, lanes.size()));
      }
      if (possible != certain) {
        lanes.add(new Lane(setting, entry.values(), possible, true, lanes.size()));
        undefined = true;
      }
    }
    return undefined;
  }

  private void spend(long work) {
    m.fuel -= (int) Math.min(1 + work / WORK_IN_A_STEP, 1 << 20);
    m.setFuel(0);
    report.conflicts += effort.conflicts - conflicts;
    conflicts = effort.conflicts;
    m.checkLimits();
    report.tell();
  }

  /** Whether it may give an answer twice, or may have to start again. */
  boolean mayRepeat() {
    return mayRepeat;
  }

  boolean hasAnswered() {
    return answers > 0;
  }

  boolean isExhausted() {
    return lanes.isEmpty() && held.isEmpty();
  }

  /** Works for a slice. Returns an answer if that gave one. */
  @Nullable Candidate step() {
    Lane lane = lanes.peek();
    Held first = held.peek();
    if (first != null
        && (lane == null || (lane.key != null && Arithmetic.compare(first.key(), lane.key) <= 0))) {
      requireSomeCandidates();
      return held.remove().result();
    }
    if (lane == null) {
      return null;
    }
    turnTo(lane);
    FoundSet found = lane.step();
    lanes.remove();
    if (!lane.isExhausted()) {
      lanes.add(lane);
    }
    if (found != null) {
      hold(lane, found);
    }
    return null;
  }

  private void turnTo(Lane lane) {
    Lane last = running;
    running = lane;
    report.state = this::state;
    report.best =
        problem.criterion.hasCost()
                || problem.criterion == Criterion.MINIMAL
                || problem.criterion == Criterion.MAXIMAL
            ? this::best
            : null;
    SetSource source = last == null || last == lane ? null : last.source();
    if (last != null && source != null && !last.isExhausted()) {
      resting.add(last);
      kept += source.weight();
    }
    if (kept > MOST_KEPT) {
      resting.forEach(other -> Objects.requireNonNull(other.source()).shrink());
      resting.clear();
      kept = 0;
    }
  }

  private void hold(Lane lane, FoundSet found) {
    for (Snapshot binding : lane.bindings(found)) {
      if (earlier == null
          || isExtreme(
              earlier.computeIfAbsent(binding.key(), key -> new ArrayList<>()),
              lane.shown(found.in),
              lane.undefined)) {
        Struct values = (Struct) binding.term();
        Num key =
            problem.criterion.hasCost()
                ? lane.rank((Num) values.arg(values.arity() - 1))
                : Int.of(Long.MIN_VALUE);
        held.add(new Held(key, answers++, result(lane, found, binding)));
      }
    }
  }

  /** An undefined answer does not hide a true one. */
  private static boolean isExtreme(List<Earlier> earlier, int[] set, boolean undefined) {
    BitSet members = new BitSet();
    Arrays.stream(set).forEach(members::set);
    return earlier.stream()
            .noneMatch(
                other ->
                    (undefined || !other.undefined())
                        && other.members().stream().allMatch(members::get))
        && earlier.add(new Earlier(members, undefined));
  }

  private Candidate result(Lane lane, FoundSet found, Snapshot binding) {
    int[] in = lane.shown(found.in);
    if (problem.criterion == Criterion.MAXIMAL) {
      BitSet present = new BitSet();
      present.set(0, roll.inputs.size());
      for (int absent : in) {
        present.clear(absent);
      }
      in = present.stream().toArray();
    }
    return roll.result(
        (Struct) binding.term(), binding.literals(), in, lane.shown(found.out), lane.undefined);
  }

  private boolean isDoubtful() {
    Round round = grounder.round();
    return round.open
        || countsOutsiders
        || (round.hasChecks() && !Refusals.lacking(grounder).isEmpty());
  }

  /**
   * Ranging over no candidates at all would say nothing, and what a hidden relation lacks could
   * make an answer wrong.
   */
  private void requireSomeCandidates() {
    if (isDoubtful()
        && Refusals.lacking(grounder).stream()
            .anyMatch(relation -> relation.candidates().isEmpty() || !visible.contains(relation))) {
      throw Refusals.lacksCandidates(problem, grounder);
    }
  }

  /**
   * At the end: refuses to say that there is no answer, or no other, if tuples beyond the
   * candidates could give one.
   */
  void requireComplete(boolean answered) {
    if (answered ? grounder.round().open && !problem.criterion.hasCost() : isDoubtful()) {
      throw Refusals.lacksCandidates(problem, grounder);
    }
  }

  private @Nullable FoundSet bestSet() {
    SetSource source = running == null || running.isPending() ? null : running.source();
    return source == null ? null : source.best();
  }

  private String state() {
    FoundSet best = bestSet();
    Lane lane = running;
    String work =
        "solving: "
            + report.conflicts
            + " conflicts, "
            + answers
            + (answers == 1 ? " answer" : " answers");
    if (lane == null || best == null || lane.key == null) {
      return work;
    }
    LongFunction<String> shown =
        cost ->
            problem.criterion == Criterion.MAXIMAL
                ? Long.toString(roll.inputs.size() - cost)
                : lane.rank(Int.of(cost)).toString();
    return work
        + "; best "
        + (problem.criterion.hasCost() ? "cost " : "size ")
        + shown.apply(best.cost)
        + ", bound "
        + shown.apply(((Int) lane.key).value);
  }

  private @Nullable String best(Operators operators) {
    FoundSet best = bestSet();
    Lane lane = running;
    return lane == null || best == null
        ? null
        : Captions.of(problem, result(lane, best, lane.bindings(best).get(0)), operators);
  }
}
