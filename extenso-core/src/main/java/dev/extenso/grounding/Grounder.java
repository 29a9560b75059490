package dev.extenso.grounding;

import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Stored;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Grounds a goal in rounds, until its relations gain no candidate that a goal has missed. It works
 * a slice at a time.
 */
public final class Grounder {
  /** An answer's values, and the literal on which they rest. */
  public record Entry(Portable values, int literal) {}

  /** A count of a relation's tuples decides which tuples it could have. */
  public static final class Unsettled extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unsettled() {
      super(null, null, false, false);
    }
  }

  private final Groundwork groundwork;
  private final long limit;

  /** False for one that only finds a bound, in the middle of another's round. */
  private final boolean leads;

  private final Set<Sought> outermost = new HashSet<>();
  private @Nullable Stored task;
  private Round round;
  private @Nullable Choice floor;
  private @Nullable Cont next;
  private boolean wholly;
  private boolean improved;
  private int fedByCounts;
  private long steps;

  /**
   * Prepares to ground a goal for a machine.
   *
   * @param keepsAll whether even the tuples that can only harm the goal are candidates
   * @param keepsSums whether the values of answers may be sums, and not only numbers
   */
  public Grounder(Machine client, boolean keepsAll, boolean keepsSums) {
    this(new Groundwork(client, keepsAll, keepsSums), Round.LARGEST);
  }

  Grounder(Groundwork groundwork, long limit) {
    this.groundwork = groundwork;
    this.limit = limit;
    this.leads = limit == Round.LARGEST;
    this.round = new Round(groundwork, limit);
  }

  /**
   * Whether a machine works for a grounder, so that even once/1 and cuts must act on each set as if
   * it were known.
   */
  public static boolean employs(Machine m) {
    return m.extension(Groundwork.class) != null;
  }

  /** A relation to solve for. */
  public Sought relation(String name, int arity) {
    Sought relation = groundwork.add(name);
    outermost.add(relation);
    if (arity == 0) {
      relation.bound(List.of(UnknownRelation.tuple(MetaCall.NONE)));
    }
    return relation;
  }

  /**
   * Sets the goals, and the values wanted of them. The map says which of their variables are which
   * relations.
   */
  public void begin(
      List<Struct> goals, Struct values, Map<Term, Sought> relations, boolean mayBound) {
    Supplier<Term> symbolic =
        () ->
            Terms.map(
                Terms.list(goals),
                leaf -> relations.get(leaf) == null ? leaf : Symbol.of(relations.get(leaf)));
    // One relation may be bounded by another.
    for (boolean found = mayBound; found; ) {
      found = false;
      for (Sought relation : relations.values()) {
        found |=
            !relation.isBounded()
                && Bounds.find(groundwork, relation, symbolic.get())
                && relations.size() > 1;
      }
    }
    begin(symbolic.get(), values);
  }

  void begin(Term goals, Term values) {
    task = Stored.of(Struct.of(Functor.MINUS, values, goals));
    restart();
  }

  /** Starts another round. */
  public void restart() {
    if (leads) {
      groundwork.relations.forEach(Sought::newRound);
    }
    round = floor == null ? round : new Round(groundwork, limit);
    Machine m = round.m;
    floor = m.push(Cont.STOP);
    Struct copy = (Struct) Objects.requireNonNull(task).instance(m);
    Frame frame = new Frame(round.subgoals.root, copy.arg(0).deref(), null, null);
    next =
        wholly
            ? Cont.of(start -> RealRun.whole(round, frame, copy.arg(1)))
            : new Proof(round, frame, Subgoals.chain(copy.arg(1)), null);
  }

  /**
   * Works for about so many steps, and tells whether the grounding is done.
   *
   * @throws Round.Explosion if it has grown too large
   */
  public boolean advance(long slice) {
    Machine m = round.m;
    long before = m.steps();
    try {
      next = m.run(next, Objects.requireNonNull(floor), slice);
    } finally {
      groundwork.client.countDelegated(m.steps() - before);
      steps += m.steps() - before;
    }
    // Only the first such round is given up, and at once.
    if (round.isWasteful && !improved) {
      improved = true;
      restart();
      return false;
    }
    if (next != null) {
      return false;
    }
    round.subgoals.escalate(round.subgoals.root);
    boolean again = round.needsRealRun && !wholly;
    wholly |= again;
    if (again || (leads && groundwork.relations.stream().anyMatch(Sought::hasOutgrown))) {
      // With more such rounds than relations, some count feeds itself, and would grow for ever.
      if (round.countsAddCandidates() && ++fedByCounts > groundwork.relations.size()) {
        throw new Unsettled();
      }
      restart();
      return false;
    }
    round.checks.forEach(check -> check.connect(round));
    return true;
  }

  long steps() {
    return steps;
  }

  public Round round() {
    return round;
  }

  /** All the relations, those of the rules included. */
  public List<Sought> relations() {
    return groundwork.relations;
  }

  /** Whether a relation belongs to the whole goal, and not to a quantifier within it. */
  public boolean isOutermost(Sought relation) {
    return outermost.contains(relation) || round.hidden.contains(relation);
  }

  /** Once it is done: the goal's answers. */
  public List<Entry> entries() {
    return round.subgoals.root.answers.stream()
        .map(answer -> new Entry(answer.value, answer.literal(round.circuit, true)))
        .toList();
  }

  /** What gives the values of an entry that is {@linkplain RealRun#PENDING pending}. */
  public RealRun runOf(Snapshot pending) {
    return new RealRun(groundwork, pending);
  }
}
