package dev.extenso.rescue;

import dev.extenso.machine.Collecting;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.tabling.NestedSearch;
import dev.extenso.tabling.ProofRace;
import dev.extenso.term.Term;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A goal whose answers are collected or counted, so that each duplicate makes a difference. */
public final class AnswerScope extends Checkpoint {
  private final Term goal;
  private final Cont each;

  /**
   * What to run when there are no more answers; null if they are counted, and go on to the caller.
   */
  private final @Nullable Cont done;

  private final @Nullable Runnable forget;

  private @Nullable ProofRace race;

  /** The search that it was entered in, if it is in a race. */
  private Machine.@Nullable Supervisor search;

  /** The clock at the latest answer. */
  long lastAnswer;

  private AnswerScope(Term goal, Cont each, @Nullable Cont done, @Nullable Runnable forget) {
    this.goal = goal;
    this.each = each;
    this.done = done;
    this.forget = forget;
  }

  /**
   * Runs a goal for all its answers, as findall/3 does.
   *
   * @param each takes an answer, and fails
   * @param forget drops the answers taken so far, for a goal that starts again
   */
  public static @Nullable Cont collect(
      Machine m, Term goal, Cont each, Runnable forget, Cont done) {
    AnswerScope scope = new AnswerScope(goal, each, done, forget);
    scope.open(m);
    Cont joined = m.monitor instanceof LoopMonitor monitor ? scope.enter(monitor) : null;
    return joined != null ? joined : m.call(goal, scope.new Collected());
  }

  /** Enters the race of its goal, unless a scope around it is in one. */
  private @Nullable Cont enter(LoopMonitor monitor) {
    AnswerScope outer = monitor.racing.get();
    race =
        outer != null && !Objects.requireNonNull(outer.race).isOver()
            ? null
            : ProofRace.of(monitor.m, goal);
    if (race == null) {
      return null;
    }
    search = monitor.m.supervisor.get();
    monitor.racing.set(monitor.m, this);
    return race(monitor.m);
  }

  /**
   * Gives its race a turn. Returns what collects the answers instead, if that has found them all.
   */
  @Nullable Cont race(Machine m) {
    boolean inReach = m.supervisor.get() == search && !m.isNested();
    Cont answers = inReach ? Objects.requireNonNull(race).turn(each) : null;
    return answers == null
        ? null
        : Cont.of(
            now -> {
              m.pop(this);
              Objects.requireNonNull(forget).run();
              m.push(Objects.requireNonNull(done));
              return answers;
            });
  }

  /** Runs a goal whose continuation counts its answers, as limit/2 does. */
  public static @Nullable Cont count(Machine m, Term goal, Cont each) {
    AnswerScope scope = new AnswerScope(goal, each, null, null);
    scope.open(m);
    return m.call(goal, scope.new Answered());
  }

  private final class Collected extends Answered implements Collecting {
    @Override
    public boolean counts(Machine m, long answers) {
      return m.beforeEffect.get() == null
          && each instanceof Collecting collector
          && collector.counts(m, answers);
    }
  }

  private class Answered extends Cont {
    @Override
    public @Nullable Cont run(Machine m) {
      if (m.beforeEffect.get() instanceof LoopProbe.Replay replay) {
        replay.beforeAnswer(AnswerScope.this);
      }
      lastAnswer = m.clock;
      if (done == null) {
        exit(m);
      }
      return each.run(m);
    }
  }

  @Override
  public @Nullable Cont run(Machine m) {
    return done;
  }

  @Override
  Term goal() {
    return goal;
  }

  boolean mayStartAgain(Machine m) {
    return done != null && isPure(m);
  }

  /**
   * Once the machine has backtracked to here: collects the answers of a complete search instead.
   */
  @Nullable Cont startAgain(Machine m) {
    Objects.requireNonNull(forget).run();
    m.push(Objects.requireNonNull(done));
    return NestedSearch.complete(m, goal, m.mode, each);
  }
}
