package dev.extenso.minimal;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Yield;
import dev.extenso.minimal.Recheck.Outcome;
import dev.extenso.negation.Negation;
import dev.extenso.search.Search;
import dev.extenso.tabling.SideSearch;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code minimal/1}: the answers whose relations cannot lose a tuple, smallest first.
 *
 * <p>{@link Grounding} and {@link Deepening} each run on a machine of their own, taking turns, and
 * each gives answers smallest first. Whichever reaches an answer first gives it. {@link Probing}
 * takes the place of both, as long as it can, if the goal uses a relation under a cut.
 */
public final class Minimal extends Cont {
  private static final long SLICE = 50_000;

  /** Grounding runs alone for this many slices, and then gets most turns unless it is huge. */
  private static final int HEAD_START = 40;

  /** After this many steps a level may be endless, and the next one starts beside it. */
  private static final long LONG_LEVEL = 10_000_000;

  /** That comes so many times sooner if the level has a branch that seems endless. */
  private static final long ENDLESS_HASTE = 20;

  /**
   * What an answer in a table counts for there, so that an endless table does not fill the memory
   * first.
   */
  private static final long ANSWER_COST = 20;

  /** After this many steps without an answer, the search around it stops waiting. */
  private static final long LONG_WAIT = 50_000_000;

  private static final long CHECK_STEPS = 1_000_000;
  private static final long CONFIRMING_STEPS = 200_000_000;

  private final Machine outer;
  private final Struct goal;
  private final Struct template;
  private final Snapshot start;
  private final BitSet relations = new BitSet();
  private final Cont next;
  private final boolean ordered;
  private final boolean unconstrained;
  private final Set<Stored> given = new HashSet<>();

  /** The answers given that may subsume a later one without the source knowing. */
  private final List<Candidate> earlier = new ArrayList<>();

  private @Nullable SideSearch<Grounding> grounding;
  private @Nullable Probing probing;

  /** The levels that have not ended. There is more than one only if one seems endless. */
  private final ArrayDeque<SideSearch<Deepening>> levels = new ArrayDeque<>();

  /** Whether the highest level so far has cut off a proof, so that there has to be another. */
  private boolean deeper = true;

  private final HeldCandidates doubts;
  private long levelWork;
  private boolean grounded;
  private boolean finished;

  /** Whether a smaller answer can come after a larger one. */
  private boolean unsure;

  private int limit;
  private int slices;
  private long lastAnswer;

  private Minimal(Machine m, Struct goal, Cont next) {
    this.outer = m;
    this.lastAnswer = m.steps();
    this.goal = goal;
    this.next = next;
    this.ordered = CallGraph.effect(goal, m.session) != Effect.PURE;
    this.template = TabledSearch.template(Terms.variables(goal));
    this.start = TabledSearch.constrainedStart(m, goal, template);
    this.doubts = new HeldCandidates(m, (values, steps) -> recheck(values, true, steps));
    for (int i = 0; i < template.arity(); i++) {
      relations.set(i, template.arg(i) instanceof UnknownRelation);
    }
    boolean plain = true;
    for (Term literal : start.literals()) {
      plain &= literal.is(Literals.UNKNOWN);
    }
    this.unconstrained = plain;
    if (plain && m.session.procedures.settings().uses(Settings.Optimization.GROUNDING)) {
      grounding = new SideSearch<>(outer, new Grounding(machine(), start, relations));
    }
  }

  public static Cont of(Machine m, Term goal, Cont next) {
    if (Closure.is(goal) && Grounding.assumes(((Struct) goal).args())) {
      throw new Grounding.Unsuitable();
    }
    Struct closure =
        Closure.is(goal)
            ? (Struct) goal
            : m.session.procedures.library(Functor.of("call", 1)).goal(goal);
    if (CallGraph.effect(closure, m.session) == Effect.SIDE_EFFECT) {
      throw PrologError.undecidable(
          Struct.of("minimal", Closure.of(closure).describe(closure.args())),
          "minimal answers are defined only for goals without side effects");
    }
    return new Minimal(m, closure, next);
  }

  /**
   * Refuses to collect the answers of goals that are given a relation being minimised. They would
   * take it to hold whatever they ask, and the tuples would be forgotten.
   */
  public static void requireKnown(Machine m, String collector, Term... goals) {
    if (m.extension(Minimal.class) == null) {
      return;
    }
    if (Grounding.assumes(goals)) {
      throw new Grounding.Ordered();
    }
    if (Arrays.stream(goals)
        .anyMatch(goal -> Closure.anyWithin(goal, UnknownRelation.class::isInstance))) {
      throw PrologError.undecidable(
          Struct.of(collector, Atom.of("...")),
          "minimal answers need a known relation here; say it with not/1 or every/2");
    }
  }

  private Machine machine() {
    Machine machine = SideSearch.machine(outer);
    machine.extend(Minimal.class, this);
    machine.extend(Negation.Delegate.class, new MinimalNegation());
    return machine;
  }

  @Override
  public @Nullable Cont run(Machine m) {
    Candidate candidate = step();
    if (finished) {
      return null;
    }
    if (candidate == null) {
      return share(m);
    }
    lastAnswer = m.steps();
    if (ordered && probing == null && candidate.ground()) {
      requireTrue(candidate);
    }
    m.push(this);
    return deliver(candidate) ? next : null;
  }

  /** Goes on, after a pause in which the branches around a long wait can have a turn. */
  private Cont share(Machine m) {
    Search enclosing = Search.enclosing(m);
    if (enclosing != null
        && m.steps() - lastAnswer > (seemsEndless() ? LONG_WAIT / 16 : LONG_WAIT)) {
      enclosing.interleave();
    }
    return Yield.then(m, this);
  }

  private boolean seemsEndless() {
    return levels.size() > 1;
  }

  /** Works for a slice. Returns a new minimal answer if that gave one. */
  private @Nullable Candidate step() {
    if (grounded && grounding != null) {
      Candidate candidate = grounding.search.next();
      finished = candidate == null;
      return ifNewMinimal(candidate);
    }
    if (probing != null) {
      return probe(probing);
    }
    if (grounding != null && hasTurn(grounding.search)) {
      try {
        grounded = grounding.advance(SLICE);
      } catch (Grounding.Ordered cut) {
        grounding = null;
        probing = new Probing(outer, this::machine, start, relations);
      } catch (Grounding.Unsuitable | PrologError unsuitable) {
        // Grounding also tries proofs that no set of tuples allows, so its errors may be unreal.
        grounding = null;
      }
      if (grounded) {
        levels.clear();
        earlier.removeIf(Candidate::ground);
      }
      return null;
    }
    return deepen();
  }

  private @Nullable Candidate probe(Probing search) {
    finished = search.isExhausted();
    try {
      return finished ? null : ifNewMinimal(search.advance(SLICE));
    } catch (Grounding.Unsuitable unsuitable) {
      earlier.addAll(search.given);
      probing = null;
      Probing.warnOfFailure(outer);
      return null;
    }
  }

  private boolean hasTurn(Grounding search) {
    slices++;
    if (search.isHuge() || search.isInterleaving()) {
      return slices % 16 == 0;
    }
    return slices <= HEAD_START || slices % 4 != 0;
  }

  private @Nullable Candidate deepen() {
    if (levels.isEmpty() && !deeper) {
      Candidate held = doubts.release();
      finished = held == null;
      return ifNew(held);
    }
    Candidate cleared = ifNew(doubts.retry(SLICE));
    if (cleared != null) {
      return cleared;
    }
    if (deeper && (levels.isEmpty() || levelWork > LONG_LEVEL)) {
      if (limit == 0 && unconstrained) {
        limit = (int) relations.stream().filter(this::isNeeded).count();
      }
      unsure |= !levels.isEmpty();
      Machine machine = machine();
      Constraints.of(machine).tupleLimit = limit++;
      levels.addFirst(new SideSearch<>(outer, new Deepening(machine, start, relations)));
      levelWork = 0;
      deeper = false;
    }
    SideSearch<Deepening> level = levels.remove();
    long recorded = level.search.tables.recorded;
    boolean stopped = level.advance(SLICE);
    Constraints store = Constraints.of(level.search.m);
    long work = SLICE + ANSWER_COST * (level.search.tables.recorded - recorded);
    levelWork += stopped ? 0 : level.search.isInterleaving() ? work * ENDLESS_HASTE : work;
    deeper |= store.pruned && store.tupleLimit == limit - 1;
    Candidate candidate = stopped ? level.search.found : null;
    if (!stopped || candidate != null) {
      levels.add(level);
    } else {
      unsure |= store.prunedEarly;
    }
    if (candidate == null) {
      return null;
    }
    if (store.unconfirmed != null && !isSubsumed(candidate)) {
      Outcome outcome = recheck(candidate.values(), true, CONFIRMING_STEPS);
      if (outcome != (candidate.undefined() ? Outcome.UNDEFINED : Outcome.TRUE)) {
        throw store.unconfirmed;
      }
    }
    return ifNew(
        unsure && candidate.ground() && !isSubsumed(candidate)
            ? doubts.examine(candidate)
            : candidate);
  }

  private @Nullable Candidate ifNew(@Nullable Candidate candidate) {
    return candidate != null && isNew(candidate, true) ? candidate : null;
  }

  /** For a source that keeps the answers for each binding minimal: only variables can overlap. */
  private @Nullable Candidate ifNewMinimal(@Nullable Candidate candidate) {
    return candidate != null && isNew(candidate, !candidate.ground()) ? candidate : null;
  }

  private boolean isSubsumed(Candidate candidate) {
    for (Candidate other : earlier) {
      if (other.subsumes(candidate)) {
        return true;
      }
    }
    return false;
  }

  private boolean isNew(Candidate candidate, boolean remember) {
    if (isSubsumed(candidate) || !given.add(candidate.key())) {
      return false;
    }
    if (remember) {
      earlier.add(candidate);
    }
    return true;
  }

  /** Runs the goal with an answer's relations, and with its individuals if so asked. */
  private Outcome recheck(Struct values, boolean individuals, long steps) {
    List<Term> variables = Arrays.asList(template.args());
    Struct closed = closeRelations(values);
    Term instance =
        Terms.map(
            goal,
            leaf ->
                individuals || leaf instanceof UnknownRelation
                    ? closed.arg(variables.indexOf(leaf))
                    : leaf);
    return EmptyRelations.refutes(instance)
        ? Outcome.FALSE
        : Recheck.of(outer, machine(), instance, steps);
  }

  /** Whether a relation has a tuple in every answer, as far as the rules alone show. */
  private boolean isNeeded(int relation) {
    Term empty = Members.relation(Atom.NIL);
    return EmptyRelations.refutes(
        Terms.map(goal, leaf -> leaf == template.arg(relation) ? empty : leaf));
  }

  /** Under {@code \+} or a cut, a proof can rely on tuples that its answer does not keep. */
  private void requireTrue(Candidate candidate) {
    if (recheck(candidate.values(), true, CHECK_STEPS) == Outcome.FALSE
        && recheck(candidate.values(), false, CHECK_STEPS) == Outcome.FALSE) {
      throw PrologError.undecidable(
          Struct.of("minimal", Atom.of("...")),
          "an unknown relation is applied under \\+, forall/2 or a cut; say it with not/1 or every/2");
    }
  }

  private Struct closeRelations(Struct values) {
    Term[] closed = values.args();
    for (int i = relations.nextSetBit(0); i >= 0; i = relations.nextSetBit(i + 1)) {
      closed[i] = Members.relation(closed[i]);
    }
    return Struct.of(values.functor, closed);
  }

  private boolean deliver(Candidate candidate) {
    if (candidate.undefined()) {
      Constraints.of(outer).markUndefined();
    }
    return Snapshot.of(closeRelations(candidate.values()), candidate.literals())
        .unify(outer, template);
  }
}
