package dev.extenso.minimal;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedures;
import dev.extenso.negation.Negation;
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
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Deepening} for each number of tuples in turn, which gives minimal answers smallest
 * first.
 *
 * <p>Its proofs take an unknown relation to hold whatever they ask. Where the goal's use of one
 * depends on order, that is only a guess: each answer is then tried for real, with all its subsets,
 * and there may be others.
 */
public final class Levels {
  private static final long SLICE = 50_000;

  /** After this many steps a level may be endless, and the next one starts beside it. */
  private static final long LONG_LEVEL = 10_000_000;

  /** That comes so many times sooner if the level has a branch that seems endless. */
  private static final long ENDLESS_HASTE = 20;

  /**
   * What an answer in a table counts for there, so that an endless table does not fill the memory
   * first.
   */
  private static final long ANSWER_COST = 20;

  private static final long CONFIRMING_STEPS = 200_000_000;

  private final Machine outer;
  private final Struct goal;
  private final Struct template;
  private final Snapshot start;
  private final BitSet relations;
  private final Given given;
  private final boolean ordered;
  private final boolean unconstrained;

  /** The levels that have not ended. There is more than one only if one seems endless. */
  private final ArrayDeque<SideSearch<Deepening>> levels = new ArrayDeque<>();

  /** Whether the highest level so far has cut off a proof, so that there has to be another. */
  private boolean deeper = true;

  private final HeldCandidates doubts;
  private long levelWork;
  private boolean finished;

  /** Whether a smaller answer can come after a larger one. */
  private boolean unsure;

  private int limit;

  /**
   * Prepares to search. The relations are positions in the template, which has the goal's
   * variables.
   */
  public Levels(
      Machine m, Struct goal, Struct template, BitSet relations, boolean ordered, Given given) {
    this.outer = m;
    this.goal = goal;
    this.template = template;
    this.relations = relations;
    this.ordered = ordered;
    this.given = given;
    this.unsure = ordered;
    this.start = TabledSearch.constrainedStart(m, goal, template);
    this.doubts = new HeldCandidates(m, this::recheck, ordered);
    this.unconstrained =
        start.literals().stream().allMatch(literal -> literal.is(Literals.UNKNOWN));
  }

  /** Whether a machine is one of those that search the levels. */
  public static boolean works(Machine m) {
    return m.extension(Levels.class) != null;
  }

  private Machine machine() {
    Machine machine = SideSearch.machine(outer);
    machine.extend(Levels.class, this);
    machine.extend(Negation.Delegate.class, new MinimalNegation());
    return machine;
  }

  public boolean isFinished() {
    return finished;
  }

  public boolean seemsEndless() {
    return levels.size() > 1;
  }

  /** Works for a slice. Returns a new minimal answer if that gave one. */
  public @Nullable Candidate step() {
    if (levels.isEmpty() && !deeper) {
      Candidate held = doubts.release();
      if (ordered) {
        throw unknowable();
      }
      finished = held == null;
      return ifNew(held);
    }
    Candidate cleared = ifNew(doubts.retry(SLICE));
    if (cleared != null) {
      return cleared;
    }
    if (deeper && (levels.isEmpty() || levelWork > LONG_LEVEL)) {
      startLevel();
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
    if (candidate == null
        || given.subsume(candidate)
        || !isConfirmed(candidate, store.unconfirmed)) {
      return null;
    }
    return ifNew(unsure && candidate.ground() ? doubts.examine(candidate) : candidate);
  }

  private void startLevel() {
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

  private boolean isConfirmed(Candidate candidate, @Nullable PrologError unconfirmed) {
    if (ordered && !candidate.ground()) {
      throw unknowable();
    }
    boolean holds =
        (!ordered && unconfirmed == null)
            || recheck(candidate.values(), CONFIRMING_STEPS)
                == (candidate.undefined() ? Recheck.Outcome.UNDEFINED : Recheck.Outcome.TRUE);
    if (!holds && unconfirmed != null) {
      throw unconfirmed;
    }
    return holds;
  }

  private static PrologError unknowable() {
    return PrologError.undecidable(
        Struct.of("minimal", Atom.of("...")),
        "its candidate tuples are not all known, and their use depends on order; give a bound with subrelation/2");
  }

  private @Nullable Candidate ifNew(@Nullable Candidate candidate) {
    return candidate != null && given.add(candidate, false) ? candidate : null;
  }

  /** Runs the goal with an answer's relations, to see if it gives the answer's individuals. */
  private Recheck.Outcome recheck(Struct values, long steps) {
    List<Term> variables = Arrays.asList(template.args());
    Struct closed = Candidate.closed(values, relations);
    Term instance =
        Terms.map(
            goal,
            leaf ->
                !ordered || relations.get(variables.indexOf(leaf))
                    ? closed.arg(variables.indexOf(leaf))
                    : leaf);
    if (EmptyRelations.refutes(instance)) {
      return Recheck.Outcome.FALSE;
    }
    if (ordered) {
      Procedures procedures = outer.session.procedures;
      List<Struct> goals = new ArrayList<>(List.of((Struct) instance));
      IntStream.range(0, variables.size())
          .filter(i -> !relations.get(i))
          .forEach(
              i ->
                  goals.add(
                      procedures.library(Functor.EQUALS).goal(variables.get(i), values.arg(i))));
      instance = procedures.part(List.of(), goals).goal();
    }
    return Recheck.of(outer, machine(), instance, steps);
  }

  /** Whether a relation has a tuple in every answer, as far as the rules alone show. */
  private boolean isNeeded(int relation) {
    Term empty = Members.relation(Atom.NIL);
    return EmptyRelations.refutes(
        Terms.map(goal, leaf -> leaf == template.arg(relation) ? empty : leaf));
  }
}
