package dev.extenso.machine;

import org.jspecify.annotations.Nullable;

/**
 * Moves a query into code that wakes goals, once a goal has been delayed under code that does not.
 *
 * <p>Any continuation may still be of the old code, so each starts without fuel. Its first call
 * then pauses, and goes on in the waking variant with the fuel that was withheld.
 */
final class Redirection {
  private int withheld;

  void withholdFuel(Machine m) {
    withheld += m.fuel;
    m.setFuel(0);
  }

  @Nullable Cont resume(Machine m, Paused call) {
    Variant linked = call.variant;
    Variant waking = linked.procedure.variant(linked.mode.alwaysWaking(), linked.fresh);
    Paused redirected = waking == linked ? call : new Paused(waking, call.args, call.next);
    int left = withheld + m.fuel;
    withheld = 0;
    if (left <= 0 || m.isAlarmed(linked)) {
      return m.poll(redirected);
    }
    m.setFuel(left);
    // What yielded needs the fuel itself, and would lose it again in the trampoline.
    return linked.procedure instanceof Yield ? call.next.run(m) : redirected.proceed(m);
  }
}
