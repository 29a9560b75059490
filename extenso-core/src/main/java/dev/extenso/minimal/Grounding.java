package dev.extenso.minimal;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.Suspension;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.ground.MinimalSets;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Universal;
import dev.extenso.machine.Yield;
import dev.extenso.negation.Negation;
import dev.extenso.tabling.Aggregation;
import dev.extenso.tabling.Assumption;
import dev.extenso.tabling.Residual;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds minimal answers in two steps. First the goal is tabled with every tuple of the unknown
 * relations taken as an assumption, which leaves a ground program as small as the tables. Then the
 * minimal sets of assumptions are drawn from that program, lazily.
 *
 * <p>It gives up on whatever does not fit, such as tuples that keep variables.
 */
final class Grounding extends TabledSearch {
  /** Ends the attempt. */
  static class Unsuitable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsuitable() {
      super(null, null, false, false);
    }
  }

  /** Ends it because a construct that depends on order is given a relation being minimised. */
  static final class Ordered extends Unsuitable {
    private static final long serialVersionUID = 1L;
  }

  /** Stands for an unknown relation: its first argument says which. */
  private static final class Assume extends Universal {
    static final Assume INSTANCE = new Assume();

    private Assume() {
      super(Functor.of("$assume", 1));
    }

    @Override
    protected Cont call(Machine m, Term[] args, Cont next) {
      grounding(m).assume(args);
      return --m.fuel < 0 ? Yield.then(m, next) : next;
    }
  }

  /** Runs in place of a waiting goal whose variables were never bound. */
  private static final class GiveUp extends Universal {
    static final GiveUp INSTANCE = new GiveUp();

    private GiveUp() {
      super(Functor.of("$give_up", 0));
    }

    @Override
    protected Cont call(Machine m, Term[] args, Cont next) {
      throw new Unsuitable();
    }
  }

  private static final long HUGE = 2_500_000;

  private final Map<Stored, Assumption> assumptions = new HashMap<>();
  private final BitSet relations;
  private final Residual residual = new Residual();
  private @Nullable MinimalSets sets;

  /** Together, these could show a negated goal that depends on order an element still unbound. */
  private boolean openTuples;

  private boolean orderedNegations;

  Grounding(Machine m, Snapshot start, BitSet relations) {
    super(m, start, Mode.Kind.GROUNDING);
    this.relations = relations;
  }

  /** Whether a predicate among these arguments is, or captures, a relation to be minimised. */
  static boolean assumes(Term[] args) {
    return Closure.holdsAny(args, Assume.class);
  }

  /** A cut would commit to a tuple that the answer may not have. */
  static void refuseCut(Procedure procedure, Term[] args) {
    for (int i = 0; i < args.length; i++) {
      if (procedure.inspects(i) && assumes(new Term[] {args[i]})) {
        throw new Ordered();
      }
    }
  }

  @Override
  protected boolean mustTable(Procedure procedure, Term[] args) {
    refuseCut(procedure, args);
    boolean assumes = assumes(args);
    if (assumes && Aggregation.modes(procedure) != null) {
      throw new Ordered();
    }
    return assumes;
  }

  private static Grounding grounding(Machine m) {
    if (m.supervisor.get() instanceof Grounding grounding) {
      return grounding;
    }
    // Only a part in Prolog's order starts a search of its own.
    throw new Ordered();
  }

  /** Whether it is so large that it is more likely to fill the memory than to end. */
  boolean isHuge() {
    return tables.recorded + assumptions.size() > HUGE;
  }

  private void requireOrderless() {
    if (openTuples && orderedNegations) {
      throw new Unsuitable();
    }
  }

  private void assume(Term[] args) {
    Struct goal = Assume.INSTANCE.goal(args);
    Constraints store = Constraints.of(m);
    m.fuel -= Stored.weight(goal);
    if (!m.isGround(goal)) {
      openTuples = true;
      requireOrderless();
      Term variable = Terms.list(Terms.variables(goal).subList(0, 1));
      Suspension.post(store, variable, goal, GiveUp.INSTANCE.goal());
      return;
    }
    Stored key = Stored.of(goal);
    Assumption assumption = assumptions.get(key);
    if (assumption == null) {
      Term[] parts = ((Struct) key.term).args();
      Struct tuple = UnknownRelation.tuple(Arrays.copyOfRange(parts, 1, parts.length));
      if (UnknownRelation.isHigherOrder(tuple)) {
        throw new Unsuitable();
      }
      assumption = new Assumption((int) ((Int) parts[0]).value, tuple);
      assumptions.put(key, assumption);
    }
    Chain.push(m, store.conditions, assumption);
  }

  static @Nullable Cont negate(Machine m, Struct goal, boolean ground, boolean forced, Cont next) {
    Grounding search = grounding(m);
    refuseCut(Closure.of(goal), goal.args());
    search.orderedNegations |= CallGraph.effect(goal, m.session) != Effect.PURE;
    search.requireOrderless();
    if (ground) {
      return search.tables.negate(goal, false, next);
    }
    if (forced) {
      throw new Unsuitable();
    }
    Negation.postpone(m, goal, Terms.variables(goal).get(0));
    return next;
  }

  @Override
  protected void prepare(Struct template) {
    for (int i = relations.nextSetBit(0); i >= 0; i = relations.nextSetBit(i + 1)) {
      m.bind((Var) template.arg(i).deref(), Assume.INSTANCE.goal(Int.of(i)));
    }
  }

  @Override
  protected Settling.Level settling() {
    return Settling.Level.GOALS;
  }

  @Override
  protected @Nullable Cont answer(TableAnswer answer) {
    return null;
  }

  @Override
  protected Cont exhausted() {
    int[] goals = new int[root.answers.size()];
    for (int i = 0; i < goals.length; i++) {
      for (Term literal : root.answers.get(i).value.literals()) {
        if (assumes(((Struct) literal).args())) {
          throw new Unsuitable();
        }
      }
      goals[i] = residual.add(root.answers.get(i));
    }
    sets = new MinimalSets(residual.program, goals, m::checkLimits);
    return Cont.STOP;
  }

  /** Once the search has ended: the next smallest answer, or null. */
  @Nullable Candidate next() {
    MinimalSets.Found found = Objects.requireNonNull(sets).next();
    if (found == null) {
      return null;
    }
    List<Assumption> tuples = new ArrayList<>();
    for (int node : found.assumptions()) {
      tuples.add(residual.assumptions.get(node));
    }
    Snapshot value = root.answers.get(found.goal()).value;
    return Candidate.of(
        (Struct) value.term(), relations, tuples, value.literals(), found.undefined());
  }
}
