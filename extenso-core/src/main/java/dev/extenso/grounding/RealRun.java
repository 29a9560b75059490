package dev.extenso.grounding;

import dev.extenso.circuit.Circuit;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.graph.Ints;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Universal;
import dev.extenso.machine.Yield;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Goals that cannot be grounded, which the engine runs on the relations of each model instead. The
 * relations note which of their tuples the run looks at, so its result holds for every model that
 * agrees on those.
 */
public final class RealRun implements Circuit.Check {
  /**
   * Marks an answer of the whole goal whose values only a run can give: {@code $pending(Values,
   * Goals)}.
   */
  public static final Functor PENDING = Functor.of("$pending", 2);

  /**
   * A run has asked for tuples that were not candidates, or ranged over a relation that was taken
   * to be open, so the goal has to be grounded again.
   */
  public static final class MoreCandidates extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MoreCandidates() {
      super(null, null, false, false);
    }
  }

  /**
   * A relation during one run. Its arguments say which run, so that no table of another hides a
   * question, and which relation.
   */
  private static final class Oracle extends Universal {
    private BiPredicate<Sought, Integer> holds = (relation, position) -> false;
    private final Groundwork groundwork;
    boolean grew;

    Oracle(Groundwork groundwork) {
      super(Functor.of("$oracle", 2));
      this.groundwork = groundwork;
    }

    @Override
    protected @Nullable Cont call(Machine m, Term[] args, Cont next) {
      Struct tuple = UnknownRelation.tuple(Arrays.copyOfRange(args, 2, args.length));
      Sought relation = groundwork.relations.get((int) ((Int) args[1].deref()).value);
      return Members.extensional(
          m,
          tuple,
          closed ->
              ask(
                  m,
                  relation,
                  closed,
                  --m.fuel < 0 ? Cont.of(later -> Yield.then(m, next)) : next));
    }

    private @Nullable Cont ask(Machine m, Sought relation, Struct tuple, Cont next) {
      boolean ground = Terms.isGround(tuple);
      if (ground && !relation.isBounded() && !relation.isCandidate(Stored.of(tuple))) {
        relation.add(Stored.of(tuple));
        grew = true;
      }
      if (!ground) {
        grew |= groundwork.keepsAll && !relation.isBounded() && !relation.wasRanged();
        relation.rangedByRun = true;
        relation.lacksCandidates |= !relation.isBounded();
      }
      return new Cont() {
        private final Ints positions = relation.matchingInOrder(tuple);
        private int at;

        @Override
        public @Nullable Cont run(Machine machine) {
          while (at < positions.size()) {
            int position = positions.get(at++);
            Struct candidate = relation.candidates().get(position);
            if (m.unifiable(tuple, candidate) && holds.test(relation, position)) {
              if (at < positions.size()) {
                m.push(this);
              }
              return m.unify(tuple, candidate) ? next : null;
            }
          }
          return null;
        }
      }.run(m);
    }
  }

  private final Groundwork groundwork;
  private final Oracle oracle;

  /** The goals' procedure. Its arguments are the relations, then the values wanted. */
  private final Procedure procedure;

  private final List<Sought> relations = new ArrayList<>();
  private final Term values;
  private final List<Term> literals;

  /**
   * For each relation: where its candidates start among the check's literals, and then their
   * number.
   */
  private final Map<Sought, int[]> places = new HashMap<>();

  private int gate;

  /** Prepares to run the goals of {@code $pending(Values, Goals)}, which has slots. */
  RealRun(Groundwork groundwork, Snapshot pending) {
    this.groundwork = groundwork;
    this.oracle = new Oracle(groundwork);
    Struct parts = (Struct) pending.term();
    this.values = parts.arg(0);
    this.literals = pending.literals();
    List<Struct> goals = new ArrayList<>();
    List<Term> head = new ArrayList<>();
    for (Term goal : Literals.items(parts.arg(1))) {
      goals.add(
          Symbol.replaced(
              (Struct) goal,
              symbol -> {
                Sought relation = groundwork.of(symbol);
                if (!relations.contains(relation)) {
                  relations.add(relation);
                  head.add(new Slot(-relations.size()));
                }
                return groundwork.library("$apply", head.get(relations.indexOf(relation)));
              }));
    }
    for (int i = 0; i < pending.stored.slots; i++) {
      head.add(new Slot(i));
    }
    this.procedure = groundwork.client.session.procedures.part(head, goals);
  }

  /** Replaces a proof's first goal, and those that share variables with it, by a check. */
  static @Nullable Cont instead(Proof proof) {
    Round round = proof.round;
    Frame frame = proof.frame;
    if (frame.isOrdered()) {
      frame.table().opaque = true;
      return null;
    }
    List<Struct> others = proof.remaining();
    others.removeIf(goal -> goal.functor == Script.JUNCTION.functor);
    List<Struct> linked = linked(proof.first(), others);
    others.removeAll(linked);
    Quantity quantity = Quantity.within(Terms.list(linked));
    return quantity == null
        ? replace(round, frame, linked, others)
        : quantity.enumerate(Cont.of(m -> instead(proof)));
  }

  private static @Nullable Cont replace(
      Round round, Frame frame, List<Struct> linked, List<Struct> others) {
    Term goals = Terms.list(linked);
    Term head = frame.head();
    if (!Collections.disjoint(Groundwork.free(head), Groundwork.free(goals))) {
      if (frame.table() != round.subgoals.root) {
        frame.table().opaque = true;
        return null;
      }
      List<Term> earlier = head.is(PENDING) ? Literals.items(((Struct) head).arg(1)) : List.of();
      head =
          Struct.of(
              PENDING,
              head.is(PENDING) ? ((Struct) head).arg(0) : head,
              Terms.list(earlier, goals));
    }
    RealRun check =
        new RealRun(
            round.groundwork,
            Snapshot.of(round.m, Struct.of(PENDING, TabledSearch.template(List.of()), goals)));
    check.gate = round.circuit.check(check);
    round.checks.add(check);
    round.assume(check.gate);
    round.count(Portable.of(round, goals));
    return new Proof(
        round,
        new Frame(frame.table(), head, frame.barrier(), frame.site()),
        Subgoals.chain(Terms.list(others)),
        null);
  }

  /** Makes one check of all the goals. */
  static @Nullable Cont whole(Round round, Frame frame, Term goals) {
    List<Struct> all = new ArrayList<>();
    Literals.items(goals).forEach(goal -> all.add((Struct) goal));
    return replace(round, frame, all, List.of());
  }

  private static List<Struct> linked(Struct first, List<Struct> goals) {
    Set<Var> variables = new HashSet<>(Groundwork.free(first));
    List<Struct> linked = new ArrayList<>();
    for (int known = -1; known < variables.size(); ) {
      known = variables.size();
      linked.clear();
      for (Struct goal : goals) {
        if (goal == first || !Collections.disjoint(variables, Groundwork.free(goal))) {
          linked.add(goal);
          variables.addAll(Groundwork.free(goal));
        }
      }
    }
    return linked;
  }

  /** Once the round is over: gives the check the inputs of its relations. */
  void connect(Round round) {
    int offset = 0;
    for (Sought relation : relations) {
      int count = relation.candidates().size();
      places.put(relation, new int[] {offset, count});
      offset += count;
      round.require(count);
      for (int i = 0; i < count; i++) {
        round.circuit.extend(gate, round.input(relation, i));
      }
    }
  }

  @Override
  public boolean holds(IntPredicate reading) {
    List<TableAnswer> found =
        run(
            (relation, position) -> {
              int[] place = Objects.requireNonNull(places.get(relation));
              return position < place[1] && reading.test(place[0] + position);
            },
            1);
    if (!found.isEmpty() && found.get(0).isUndefined()) {
      throw PrologError.undecidable(
          Atom.of("..."), "a goal that has to be run on each set is undefined on one");
    }
    return !found.isEmpty();
  }

  public List<Sought> relations() {
    return relations;
  }

  /**
   * At most so many values of the goals, on the relations that hold the candidates at some
   * positions.
   */
  public List<TableAnswer> run(BiPredicate<Sought, Integer> holds, int most) {
    oracle.holds = holds;
    oracle.grew = false;
    Term[] args = new Term[procedure.name.arity];
    Int serial = Int.of(++groundwork.runs);
    Arrays.setAll(
        args,
        i ->
            i < relations.size()
                ? oracle.goal(serial, Int.of(relations.get(i).id))
                : new Slot(i - relations.size()));
    List<TableAnswer> found =
        Inquiry.answers(
            groundwork, TabledSearch.start(procedure.goal(args), values, literals), most);
    if (oracle.grew) {
      throw new MoreCandidates();
    }
    return found;
  }
}
