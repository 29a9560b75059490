package dev.extenso.explain;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Recursion;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Snapshot;
import dev.extenso.core.TableMode;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Trait;
import dev.extenso.source.SourceRule;
import dev.extenso.source.SourceWalk;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a finite proof of one goal that is known to hold.
 *
 * <p>Only the goal's own recursion is followed here. Any other call is left to the engine, and is
 * explained later if anyone looks. Recursive calls are tabled and run breadth first, and each
 * answer keeps its first proof. That rests only on earlier answers, so it has no cycle, and is
 * short.
 *
 * <p>A {@linkplain #replay replay} follows every call, in Prolog's order. That serves where proofs
 * depend on side effects, or on how far the goal was bound.
 */
final class ProofSearch extends SourceWalk {
  private static final Functor STATE = Functor.of("$state", 5);

  /** The first try gets this fraction of a search's steps. */
  private static final int QUICK = 5;

  /**
   * An instance of a goal, with its proof: a {@link Log#CLAUSE} with slots, or else the goal
   * itself.
   */
  static final class Proved extends Atomic {
    final Snapshot goal;
    final Struct proof;

    Proved(Snapshot goal, Struct proof) {
      this.goal = goal;
      this.proof = proof;
    }
  }

  private final class Subgoal extends Resumption implements Runnable {
    final Stored call;
    final List<Proved> answers = new ArrayList<>(1);
    final List<Snapshot> consumers = new ArrayList<>(1);

    /** Whether its proof would at once complete the whole goal's. One consumer is then enough. */
    boolean decisive;

    /** For a table with modes: the answers that are best in the end. */
    @Nullable Set<Stored> best;

    private @Nullable Set<Stored> known;

    Subgoal(Stored call) {
      this.call = call;
    }

    /**
     * Runs its clauses, unless it is the only way left: it must hold then, and can be proved later.
     */
    @Override
    public void run() {
      if (decisive && this != root && tasks.isEmpty() && !replays) {
        consumers.forEach(
            consumer ->
                feed(consumer, new Proved(Snapshot.ofGround(call.term), (Struct) call.term), true));
        return;
      } else if (TableMode.aggregate(Closure.of(call.term).table()) && this != root) {
        best = new HashSet<>();
        oracle.answers(call.term, Long.MAX_VALUE).forEach(answer -> best.add(Stored.of(answer)));
      }
      oracle.attempt(
          machine -> {
            floor = this == root ? m.top : null;
            Struct goal = (Struct) call.instance(m);
            return enter(
                goal, Guard.NONE, Atom.NIL, (rule, frame) -> with(Log.clause(rule, frame, goal)));
          });
    }

    @Override
    protected Cont resume(Term payload, Term log) {
      Struct entered = (Struct) payload;
      Term goal = entered.arg(2);
      return oracle.settled(
          goal, done -> record(goal, Log.clause(entered.arg(0), entered.arg(1), log)));
    }

    private @Nullable Cont record(Term goal, Struct proof) {
      if (Constraints.of(m).conditions.get() != null && !undefined) {
        return null;
      }
      Snapshot value = Snapshot.of(m, goal);
      known = known == null && call.slots > 0 ? new HashSet<>() : known;
      if (known == null && !answers.isEmpty()) {
        return Cont.STOP;
      } else if ((best != null && !best.contains(value.stored))
          || (known != null && !known.add(value.key()))) {
        return null;
      }
      Proved answer = new Proved(value, (Struct) Stored.of(proof).term);
      if (this == root && wanted.test(value)) {
        found = answer;
        return Cont.STOP;
      }
      answers.add(answer);
      consumers.forEach(consumer -> feed(consumer, answer, decisive));
      return call.slots == 0 ? Cont.STOP : null;
    }
  }

  /** Ends a clause that was entered without a table. */
  private final Resumption exit =
      new Resumption() {
        @Override
        protected Cont resume(Term payload, Term log) {
          Struct state = (Struct) payload;
          Struct entered = (Struct) state.arg(2).deref();
          Struct proof = Log.clause(entered.arg(0), entered.arg(1), log);
          return proceed(state.arg(3), Log.proved(state.arg(0), state.arg(1), proof, state.arg(4)));
        }
      };

  private final Oracle oracle;
  private final Subgoal root;
  private final Predicate<Snapshot> wanted;
  private final boolean replays;
  private final boolean undefined;
  private final Map<Stored, Subgoal> tables = new HashMap<>();
  private final Map<Functor, Boolean> recursive = new HashMap<>();
  private final ArrayDeque<Runnable> tasks = new ArrayDeque<>();
  private Set<Stored> banned = Set.of();

  /** Whether every call is followed here, so that none can keep the others waiting. */
  private boolean fair;

  private @Nullable Proved found;

  /** While the goal's own clauses run and nothing else waits: the choice point below them. */
  private @Nullable Choice floor;

  private ProofSearch(
      Oracle oracle, Term goal, Predicate<Snapshot> wanted, boolean replays, boolean undefined) {
    super(oracle.m, oracle.program);
    this.oracle = oracle;
    this.root = new Subgoal(Stored.of(goal));
    this.wanted = wanted;
    this.replays = replays;
    this.undefined = undefined;
    root.decisive = root.call.slots == 0;
    tables.put(root.call, root);
  }

  /**
   * Proves a goal with slots, without binding them or making a banned call. Null if that fails, or
   * takes too long.
   */
  static @Nullable Proved prove(Oracle oracle, Term goal, Set<Stored> banned, boolean undefined) {
    Stored general = Stored.of(goal);
    for (boolean fair : new boolean[] {false, true}) {
      ProofSearch search =
          new ProofSearch(
              oracle, goal, value -> Stored.of(value.term()).equals(general), false, undefined);
      search.banned = banned;
      search.fair = fair;
      // With calls banned, the only way left may fail too.
      search.root.decisive &= banned.isEmpty();
      try {
        oracle.beginSearch(fair ? 1 : QUICK);
        return search.run();
      } catch (Oracle.Exhausted tooLong) {
        // A call that was left to the engine may have no end.
      }
    }
    return null;
  }

  /** Runs a goal in Prolog's order until it gives an answer that is wanted. */
  static @Nullable Proved replay(
      Oracle oracle, Term goal, Predicate<Snapshot> wanted, boolean undefined) {
    try {
      oracle.beginSearch();
      return new ProofSearch(oracle, goal, wanted, true, undefined).run();
    } catch (Oracle.Exhausted tooLong) {
      return null;
    }
  }

  private @Nullable Proved run() {
    m.limits.memory.hold(this);
    try {
      for (Runnable task = root; task != null && found == null; task = tasks.poll()) {
        task.run();
        floor = null;
      }
      return found;
    } finally {
      m.limits.memory.release(this);
    }
  }

  @Override
  protected Term noted(SourceRule part, Struct frame, Term log) {
    return Log.named(part, frame, log);
  }

  @Override
  protected @Nullable Cont call(Struct goal, SourceRule.Call at, Guard guard, Term rest, Term log) {
    if (!banned.isEmpty() && banned.contains(Stored.of(goal))) {
      return null;
    }
    Procedure procedure = program.withClauses(Closure.of(goal));
    Term inner = Closure.of(goal).has(Trait.TRANSPARENT) ? Oracle.wrapped(goal) : null;
    boolean opens = (procedure != null || inner != null) && Oracle.showsProgram(goal);
    Subgoal caller = lastOf(rest);
    boolean ground =
        opens
            && caller != null
            && caller.decisive
            && Constraints.of(m).version() == null
            && m.isGround(goal);
    Cont held = proceed(rest, Log.called(goal, at, log));
    if (ground && !replays && m.top == floor) {
      // No other way is left, so this must hold, and by a shorter proof than the whole goal's.
      return held;
    } else if (!opens
        || (replays
            ? procedure == null || procedure.table() != null
            : !(fair || isRecursive(goal)))) {
      return delegate(goal, guard == Guard.NONE && !replays, held);
    } else if (procedure == null) {
      return dispatch(program.asCall(Objects.requireNonNull(inner)), at, guard, rest, log);
    } else if (replays
        || (guard != Guard.NONE && procedure.table() == null)
        || Recursion.of(procedure).runsOut(goal.args(), 1)) {
      return enter(
          goal,
          guard,
          Atom.NIL,
          (rule, frame) ->
              exit.with(Struct.of(STATE, goal, at, Log.clause(rule, frame, Atom.NIL), rest, log)));
    } else if (guard != Guard.NONE) {
      return delegate(goal, false, held);
    }
    suspend(goal, ground, Struct.of(STATE, goal, at, Atom.NIL, rest, log));
    return null;
  }

  /** The subgoal that has only its answer left to record, if any. */
  private static @Nullable Subgoal lastOf(Term rest) {
    return ((Struct) rest.deref()).arg(0).deref() instanceof Subgoal subgoal ? subgoal : null;
  }

  private boolean isRecursive(Struct goal) {
    boolean firstOrder = Arrays.stream(goal.args()).noneMatch(arg -> Closure.is(arg.deref()));
    Boolean known = firstOrder ? recursive.get(goal.functor) : null;
    if (known == null) {
      Procedure own = Closure.of(root.call.term);
      known =
          Closure.of(goal) == own
              || CallGraph.reaches(
                  goal,
                  m.session,
                  reached ->
                      reached.owner() == own.owner()
                          || reached.declaredEffect() == Effect.RUNTIME_GOAL);
      recursive.put(goal.functor, known);
    }
    return known;
  }

  private void suspend(Struct goal, boolean decisive, Struct state) {
    floor = null;
    Stored call = Stored.of(goal);
    m.fuel -= call.weight();
    Subgoal table = tables.get(call);
    if (table == null) {
      Subgoal made = new Subgoal(call);
      tables.put(call, made);
      tasks.add(made);
      table = made;
    } else if (table.decisive) {
      return;
    }
    table.decisive = decisive;
    Snapshot consumer = Snapshot.of(m, state);
    table.consumers.add(consumer);
    table.answers.forEach(answer -> feed(consumer, answer, decisive));
  }

  private void feed(Snapshot consumer, Proved answer, boolean urgent) {
    Runnable task =
        () ->
            oracle.attempt(
                machine ->
                    consumer.instance(m) instanceof Struct state
                            && answer.goal.unify(m, state.arg(0))
                        ? proceed(
                            state.arg(3),
                            answer.proof.is(Log.CLAUSE)
                                ? Log.proved(state.arg(0), state.arg(1), answer, state.arg(4))
                                : Log.called(
                                    answer.proof, (SourceRule.Call) state.arg(1), state.arg(4)))
                        : null);
    if (urgent) {
      tasks.addFirst(task);
    } else {
      tasks.addLast(task);
    }
  }
}
