package dev.extenso.builtins.control;

import dev.extenso.arith.Arithmetic;
import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Quota;
import dev.extenso.machine.Solver;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Calling a goal with a limit on its time or on its inferences. */
public final class Quotas {
  private static final Atom TIME_EXCEEDED = Atom.of("time_limit_exceeded");
  private static final Atom STEPS_EXCEEDED = Atom.of("inference_limit_exceeded");

  private Quotas() {}

  /** It raises its error once, so that cleanup handlers can run. */
  private static final class Allowance implements Quota {
    final @Nullable Quota outer;
    final Atom ball;
    @Nullable PrologError raised;
    private final LongSupplier meter;
    private final long amount;
    private long start;

    Allowance(Machine m, LongSupplier meter, long amount, Atom ball) {
      this.outer = m.quota.get();
      this.meter = meter;
      this.amount = amount;
      this.ball = ball;
      renew();
    }

    void renew() {
      start = meter.getAsLong();
      raised = null;
    }

    boolean isSpent() {
      return meter.getAsLong() - start > amount;
    }

    @Override
    public void check() {
      if (outer != null) {
        outer.check();
      }
      if (raised == null && isSpent()) {
        raised = new PrologError(ball);
        throw raised;
      }
    }
  }

  @Builtin(
      name = "call_with_time_limit",
      type = "i -> o -> o",
      effect = Effect.SIDE_EFFECT,
      doc = "As once/1, but raises time_limit_exceeded after a number of seconds.",
      example = "catch(call_with_time_limit(0.01, (repeat, fail)), E, true)",
      answer = "E = time_limit_exceeded")
  public static @Nullable Cont time(Machine m, Term seconds, Term goal, Cont next) {
    double limit = Arithmetic.eval(seconds).toDouble();
    if (limit <= 0) {
      throw new PrologError(TIME_EXCEEDED);
    }
    Allowance allowance = new Allowance(m, System::nanoTime, (long) (limit * 1e9), TIME_EXCEEDED);
    Choice start = m.push(Cont.FAIL);
    m.quota.set(m, allowance);
    Cont done =
        Cont.of(
            proved -> {
              m.quota.set(m, allowance.outer);
              return next;
            });
    return m.call(goal, new Solver.Commit(start, false, done));
  }

  @Builtin(
      name = "call_with_inference_limit",
      type = "o -> i -> i -> o",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Gives true for an answer, ! for the last, or inference_limit_exceeded if one takes too many calls.",
      example = "call_with_inference_limit((repeat, fail), 1000, R)",
      answer = "R = inference_limit_exceeded")
  public static @Nullable Cont inferences(
      Machine m, Term goal, Term limit, Term result, Cont next) {
    Allowance allowance = new Allowance(m, m::steps, Args.natural(limit), STEPS_EXCEEDED);
    Counted counted = new Counted(allowance, result, next);
    Choice start = m.push(counted);
    m.quota.set(m, allowance);
    return m.call(goal, Cont.of(proved -> counted.answer(m, start)));
  }

  /**
   * Below a goal whose inferences are limited. They are also counted whenever it exits or fails.
   */
  private static final class Counted extends Cont implements Machine.Handler {
    private final Allowance allowance;
    private final Term result;
    private final Cont next;

    Counted(Allowance allowance, Term result, Cont next) {
      this.allowance = allowance;
      this.result = result;
      this.next = next;
    }

    @Nullable Cont answer(Machine m, Choice start) {
      if (allowance.isSpent()) {
        m.pop(start);
        return run(m);
      }
      boolean last = m.top == start;
      if (last) {
        m.cut(start.previous);
      } else {
        m.push(
            Cont.of(
                again -> {
                  allowance.renew();
                  return null;
                }));
      }
      m.quota.set(m, allowance.outer);
      return m.unify(result, last ? Atom.CUT : Atom.TRUE) ? next : null;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      return allowance.isSpent() && m.unify(result, allowance.ball) ? next : null;
    }

    @Override
    public boolean active() {
      return allowance.raised != null;
    }

    @Override
    public @Nullable Cont handle(Machine m, PrologError error) {
      return error == allowance.raised ? this : null;
    }
  }
}
