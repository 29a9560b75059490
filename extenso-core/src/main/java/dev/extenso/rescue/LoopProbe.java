package dev.extenso.rescue;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Jump;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Yield;
import dev.extenso.rules.Rule;
import dev.extenso.search.policy.Fingerprint;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a pure call that repeats an ancestor is certain to loop.
 *
 * <p>It records the call's answers, and waits for exact variants of the call inside it. Each would
 * give the same answers in the same order, so a {@link Replay} gives them instead, each once. A
 * duplicate would only fail as its first copy did, so until something heeds the answers the run is
 * Prolog's without the waste. Then one of three things happens:
 *
 * <ul>
 *   <li>A cut or an error ends the replay. Prolog would have come to the same place.
 *   <li>A side effect or a count is about to see an answer. The replay is taken back, and the real
 *       call is made.
 *   <li>The replay has no answer left. Prolog would give the same ones for ever, and reject them.
 * </ul>
 */
final class LoopProbe extends Checkpoint implements Machine.Handler {
  /** So many duplicates that have had side effects earn the warning. */
  private static final int AGAIN_AND_AGAIN = 100;

  private final LoopMonitor monitor;
  private final Machine m;
  private final Paused call;
  final Procedure procedure;
  private final long print;
  private final int nodes;
  private final Struct template;
  private final Stored key;
  private final @Nullable Object conditions;
  private final List<Snapshot> answers = new ArrayList<>();
  private final Set<Stored> known = new HashSet<>();

  /** Whether a goal that is frozen on the call's variables has others too. */
  private final boolean entangled;

  private final long allowance;
  private long used;
  private long seen;
  private int duplicates;

  /** Whether the call has failed for good, or an error has left it. */
  private boolean ended;

  /** Whether its answers are no longer recorded, so that they cannot be replayed. */
  private boolean abandoned;

  /** Whether they matter one by one, so that they must not be. */
  private boolean heeded;

  /** The step at which the first variant came, or -1. */
  private long repeatedAt = -1;

  LoopProbe(LoopMonitor monitor, Paused call, long print, int nodes, long allowance) {
    this.monitor = monitor;
    this.m = monitor.m;
    this.call = call;
    this.procedure = call.variant.procedure;
    this.print = print;
    this.nodes = nodes;
    this.allowance = allowance;
    Snapshot whole = Snapshot.of(m, procedure.goal(call.args));
    this.template = variables(call);
    this.key = whole.key();
    this.entangled =
        key.slots > template.arity()
            && whole.literals().stream().anyMatch(literal -> literal.is(Literals.WHEN));
    this.conditions = Constraints.of(m).conditions.get();
  }

  private static Struct variables(Paused call) {
    return TabledSearch.template(Terms.variables(call.variant.procedure.goal(call.args)));
  }

  @Override
  Term goal() {
    return procedure.goal(call.args);
  }

  Cont next() {
    return call.next;
  }

  /** Makes the call at once: if it paused again it would seem its own ancestor. */
  Cont start() {
    open(m);
    monitor.spent(key.weight());
    return Cont.of(
        now -> {
          m.orderedAlarm &= ~call.variant.bit;
          m.setFuel(1);
          return call.variant.code.enter(m, call.args.clone(), Cont.of(this::answered));
        });
  }

  boolean isActive() {
    return !ended && isRunning();
  }

  boolean isWaiting() {
    return !ended && !abandoned && !heeded;
  }

  long used() {
    return used;
  }

  boolean isUntried() {
    return isActive() && repeatedAt < 0;
  }

  /** Keeps the alarm on for the next call of the procedure, while the call is running. */
  void watch(Paused other) {
    // Nothing announces a cut, so the stack is searched now and then.
    ended |= Long.bitCount(++seen) == 1 && !isOnStack(m, this);
    if (isActive() && (other.variant.bit != call.variant.bit || other.variant.mode.isComplete())) {
      m.orderedAlarm |= call.variant.bit;
    } else if (isActive()) {
      // This call has to pass, so the one after it pauses, to set the alarm again.
      other.alarmed = true;
      m.setFuel(1);
      use(1);
    }
  }

  @Override
  public void undo() {
    super.undo();
    m.orderedAlarm |= isWaiting() ? call.variant.bit : 0;
  }

  private void use(long work) {
    used += work;
    if (used > allowance && !abandoned) {
      abandon();
      monitor.exhausted(used + (repeatedAt < 0 ? 0 : m.steps() - repeatedAt));
    }
  }

  private void abandon() {
    abandoned = true;
    answers.clear();
    known.clear();
  }

  boolean isRepeatedBy(Paused other) {
    if (!isActive()
        || abandoned
        || other.variant.procedure != procedure
        || other.variant.mode.isComplete()
        || Fingerprint.of(procedure, other.args, nodes).hash() != print) {
      return false;
    }
    Stored theirs = Snapshot.of(m, procedure.goal(other.args)).key();
    use(theirs.weight());
    return !abandoned && theirs.equals(key) && running(m).contains(this);
  }

  /** What to run in place of the variant call. */
  Cont replay(Paused repeat) {
    if (repeatedAt < 0) {
      repeatedAt = m.steps();
      monitor.spent(used);
    }
    return m.lastEffect >= stamp ? makeRealCall(repeat) : new Replay(repeat);
  }

  private Cont makeRealCall(Paused repeat) {
    heeded = true;
    monitor.leaveAlone(procedure, this);
    return Cont.of(repeat::proceed);
  }

  private Cont answered(Machine machine) {
    if (!abandoned) {
      record();
    }
    ended |= m.top == this;
    exit(m);
    return call.next;
  }

  private void record() {
    // The answer would not show what it rests on, nor what a frozen goal has bound elsewhere.
    if (Constraints.of(m).conditions.get() != conditions || entangled) {
      abandon();
      monitor.leaveAlone(procedure, this);
      return;
    }
    Snapshot answer = Snapshot.of(m, template);
    if (known.add(answer.key())) {
      answers.add(answer);
      use(1 + answer.stored.weight());
    } else if (heeded && m.lastEffect >= stamp && ++duplicates == AGAIN_AND_AGAIN) {
      monitor.warn(procedure, "gives the same answers again and again, and they have side effects");
      abandon();
    }
  }

  @Override
  public @Nullable Cont run(Machine machine) {
    ended = true;
    return null;
  }

  @Override
  public boolean active() {
    return true;
  }

  @Override
  public @Nullable Cont handle(Machine machine, PrologError error) {
    ended = true;
    return null;
  }

  /**
   * Gives the recorded answers to the variant call. It runs before any side effect that they reach.
   */
  final class Replay extends Choice implements Runnable {
    private final Paused repeat;
    private final Struct variables;
    private final long started = m.steps();

    /** The replay that this one runs inside, which a cut may have ended. */
    private final @Nullable Replay outer;

    private int position;

    Replay(Paused repeat) {
      this.repeat = repeat;
      this.variables = variables(repeat);
      this.outer = m.beforeEffect.get() instanceof Replay other ? other : null;
    }

    private LoopProbe probe() {
      return LoopProbe.this;
    }

    @Override
    public @Nullable Cont run(Machine machine) {
      if (abandoned) {
        // Nothing has heeded the answers so far, so the real call may give them again.
        return Cont.of(repeat::proceed);
      }
      if (position == answers.size()) {
        Cont rescue = Rescue.of(monitor, LoopProbe.this);
        if (rescue == null) {
          monitor.warn(procedure, "has no more answers, and is in a loop that will never end");
          return makeRealCall(repeat);
        }
        return rescue;
      }
      if (--m.fuel < 0) {
        return Yield.then(m, this);
      }
      m.link(this, m.trailTop, m.attempt(), false);
      m.beforeEffect.set(m, this);
      return answers.get(position++).unify(m, variables) ? repeat.next : null;
    }

    /** A side effect is about to happen. */
    @Override
    public void run() {
      Replay oldest = oldestSince(0);
      if (oldest != null) {
        throw oldest.takeBack();
      }
    }

    /**
     * A scope is about to take an answer. If that came through a replay, no cut has stopped the
     * loop.
     */
    void beforeAnswer(AnswerScope scope) {
      Replay oldest = oldestSince(scope.stamp);
      if (oldest == null) {
        return;
      }
      LoopProbe probe = oldest.probe();
      if (scope.stamp < probe.stamp
          && scope.mayStartAgain(m)
          && !mayBeInterrupted(scope, probe)
          && !mayBeInterrupted(probe, probe)) {
        monitor.rescued(scope);
        throw new Jump(scope, Cont.of(scope::startAgain));
      }
      throw oldest.takeBack();
    }

    private boolean mayBeInterrupted(Checkpoint from, LoopProbe probe) {
      return CallGraph.fate(from.goal(), probe.procedure, m.session) == Rule.Fate.INTERRUPTIBLE;
    }

    /** The oldest replay that began after some time and has not been cut. */
    private @Nullable Replay oldestSince(long time) {
      Replay oldest = null;
      Replay each = this;
      for (; each != null && each.stamp > time; each = each.outer) {
        oldest = isOnStack(m, each) ? each : oldest;
      }
      if (oldest == null && each != this) {
        m.beforeEffect.set(m, each);
      }
      return oldest;
    }

    private Jump takeBack() {
      monitor.spent(m.steps() - started);
      return new Jump(this, makeRealCall(repeat));
    }
  }
}
