package dev.extenso.explain;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Stored;
import dev.extenso.source.SourceRule;
import dev.extenso.source.SourceWalk;
import dev.extenso.term.Atom;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds where each clause of a goal without answers gets stuck: at the goals that it reaches and
 * that never succeed, one for each of its branches. The engine makes the calls.
 */
final class FailureSearch extends SourceWalk {
  /** So many instances are kept of a goal that stops a clause. */
  private static final int INSTANCES = 3;

  /** How one clause fared. */
  static final class Attempt {
    final SourceRule rule;

    /** For each goal that has never succeeded: {@code $proved(Goal, Call, Clause)}, with slots. */
    private final Map<SourceRule.Call, Map<Stored, Term>> failures = new LinkedHashMap<>();

    private final Set<SourceRule.Call> passed = new HashSet<>();
    private final Struct frame;

    /** Whether a goal failed for still other values. */
    boolean more;

    Attempt(SourceRule rule, Struct frame) {
      this.rule = rule;
      this.frame = frame;
    }

    /** If every goal has succeeded at times, as one in a lambda may, those that have failed. */
    List<Term> stops() {
      List<Term> stops = new ArrayList<>();
      boolean anyStuck = !passed.containsAll(failures.keySet());
      failures.forEach(
          (at, instances) ->
              stops.addAll(anyStuck && passed.contains(at) ? List.of() : instances.values()));
      return stops;
    }
  }

  final List<Attempt> attempts = new ArrayList<>();

  /** Whether the goal has an answer after all, though perhaps an undefined one. */
  boolean holds;

  boolean unfinished;

  private final Resumption end;
  private final boolean certain;

  /**
   * If the goal is {@code certain} to fail, so is the last call of each clause, which need not run.
   */
  FailureSearch(Oracle oracle, Term goal, boolean certain) {
    super(oracle.m, oracle.program);

    this.certain = certain;
    this.end =
        new Resumption() {
          @Override
          protected Cont resume(Term payload, Term log) {
            return oracle.settled(
                payload,
                done -> {
                  holds = true;
                  return Cont.STOP;
                });
          }
        };
    oracle.beginSearch();
    try {
      oracle.attempt(
          machine -> {
            Struct call = (Struct) m.copy(goal);
            return enter(
                call,
                Guard.NONE,
                Atom.NIL,
                (rule, frame) -> {
                  attempts.add(new Attempt(rule, frame));
                  return end.with(call);
                });
          });
    } catch (Oracle.Exhausted tooLong) {
      unfinished = true;
    }
  }

  @Override
  protected Term noted(SourceRule part, Struct frame, Term log) {
    return Log.named(part, frame, log);
  }

  @Override
  protected @Nullable Cont call(Struct goal, SourceRule.Call at, Guard guard, Term rest, Term log) {
    Attempt attempt = attempts.get(attempts.size() - 1);
    if (certain
        && ((Struct) rest.deref()).arg(0) == end
        && Constraints.of(m).version() == null
        && failedCondition(goal) == null) {
      failed(attempt, goal, at, log);
      return null;
    }
    boolean[] succeeded = {guard == Guard.CONDITION};
    m.push(
        Cont.of(
            back -> {
              if (!succeeded[0]) {
                failed(attempt, goal, at, log);
              }
              return null;
            }));
    return delegate(
        goal,
        guard == Guard.NONE,
        Cont.of(
            done -> {
              succeeded[0] = true;
              attempt.passed.add(at);
              return proceed(rest, Log.called(goal, at, log));
            }));
  }

  private static void failed(Attempt attempt, Struct goal, SourceRule.Call at, Term log) {
    Map<Stored, Term> instances =
        attempt.failures.computeIfAbsent(at, call -> new LinkedHashMap<>());
    if (instances.size() < INSTANCES) {
      Struct stop = Struct.of(Log.PROVED, goal, at, Log.clause(attempt.rule, attempt.frame, log));
      instances.putIfAbsent(Stored.of(goal), Stored.of(stop).term);
    } else {
      attempt.more |= !attempt.passed.contains(at);
    }
  }
}
