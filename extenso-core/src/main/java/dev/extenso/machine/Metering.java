package dev.extenso.machine;

import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Meters a machine's work: decides which calls pause, reports the steps to the limits, and knows
 * from the latest pauses where the work is being done.
 */
public abstract class Metering extends Choices {
  private static final int LEAST_FUEL = 192;

  private static final int OVERDRAFT = 4096;

  /** How much may be charged between two looks at the clock. */
  private static final int LONG_WORK = 1 << 15;

  /** How many checks of the limits the cleanup handlers of a stopped query may pass. */
  private static final int GRACE = 256;

  /**
   * After so much work in a built-in, the next call pauses: only then can its result be counted.
   */
  private static final int MUCH = 1 << 12;

  public final LimitGuard limits;

  /** The innermost one that applies to the running goal. */
  public final Cell<Quota> quota = new Cell<>();

  /** The bits of the variants whose next call the search wants to see. */
  public long alarm;

  /** The same for variants in Prolog's order, and the monitor. */
  public long orderedAlarm;

  private final @Nullable Variant[] recent = new Variant[16];
  private int polls;
  private int ticks;
  private long stepsReported;
  private int grace;
  private boolean charged;
  private long uncheckedWork;

  Metering(LimitGuard limits) {
    this.limits = limits;
    setFuel(LEAST_FUEL);
  }

  /** Takes the fuel for a call, and tells whether it has to pause. */
  public final boolean mustPause(Variant variant, Term[] args) {
    return --fuel < 0
        || (isAlarmed(variant)
            && (variant.consumed < 0 || args[variant.consumed].deref() instanceof Var));
  }

  /**
   * The same for work that cannot loop, such as looking up a fact or counting through a range. It
   * pauses only if no rule has been called for long.
   */
  public final boolean isOverdrawn() {
    return --fuel < -OVERDRAFT;
  }

  final boolean isAlarmed(Variant variant) {
    return ((variant.mode.isComplete() ? alarm : orderedAlarm) & variant.bit) != 0;
  }

  final void clearAlarm(Variant variant) {
    if (variant.mode.isComplete()) {
      alarm &= ~variant.bit;
    } else {
      orderedAlarm &= ~variant.bit;
    }
  }

  /** What a procedure returns in place of running when it has to pause. */
  public final Cont pause(Variant variant, Term[] args, Cont next) {
    fuel++;
    return new Paused(variant, args, next);
  }

  /** Does the upkeep that is due at a pause, and hands out fuel until the next. */
  final void refuel(Paused call) {
    polls++;
    call.alarmed |= isAlarmed(call.variant);
    clearAlarm(call.variant);
    countAsBusy(call.variant);
    // The amount varies, or the polls could fall in step with a loop and never see part of it.
    setFuel(LEAST_FUEL + ((polls * 0x9e3779b1) >>> 25));
    tidy();
    reserve();
    if ((polls & 15) == 0 || charged || limits.memory.isUnsure()) {
      charged = false;
      checkLimits(call);
    } else {
      checkClock();
    }
  }

  /** Lets the cleanup handlers of a query run for a while, though it has been stopped. */
  final void grantGrace() {
    grace = GRACE;
  }

  /** Notes where the work is being done, for the message about a limit. */
  public final void countAsBusy(Variant variant) {
    recent[polls % recent.length] = variant;
  }

  @Override
  public final void checkLimits() {
    checkLimits(null);
  }

  private void checkLimits(@Nullable Paused call) {
    long steps = steps();
    long made = steps - stepsReported;
    stepsReported = steps;
    try {
      limits.check(made, call);
    } catch (Stopped stopped) {
      if (grace == 0) {
        throw stopped;
      }
      grace--;
    }
    Quota innermost = quota.get();
    if (innermost != null) {
      innermost.check();
    }
  }

  @Override
  public final void charge(long work) {
    setDepth(depth() + work);
    if (work >= MUCH && fuel > 0) {
      setFuel(0);
      charged = true;
    }
    if ((uncheckedWork += work) > LONG_WORK) {
      uncheckedWork = 0;
      // A built-in may be halfway, so an error that the program could catch has to wait.
      ticks |= 0xfff;
      checkClock();
    }
  }

  private void checkClock() {
    if (grace == 0) {
      limits.checkClock(Thread.currentThread());
    }
  }

  /** Checks the limits now and then, for a loop that makes no calls. */
  final void tick() {
    if ((++ticks & 0x7f) != 0) {
      return;
    }
    if ((ticks & 0xfff) == 0) {
      checkLimits();
    } else {
      checkClock();
    }
  }

  /** Counts the steps that another machine made for this one, which the limits have seen. */
  public final void countDelegated(long steps) {
    stepBase += steps;
    stepsReported += steps;
  }

  /** The code that the latest steps were mostly in, or null if there were few. */
  public final @Nullable Variant busiest() {
    Map<Functor, Integer> counts = new HashMap<>();
    Variant best = null;
    int most = 0;
    for (Variant variant : recent) {
      if (variant != null && !(variant.procedure instanceof Yield)) {
        // What may recur is more likely the cause than what it calls.
        int weight = variant.bit != 0 || variant.procedure.table() != null ? recent.length : 1;
        int count = counts.merge(variant.procedure.owner(), weight, Integer::sum);
        if (count > most) {
          most = count;
          best = variant;
        }
      }
    }
    return best;
  }

  /** About how many of so many steps were calls of a procedure, going by the latest pauses. */
  public final long share(Procedure procedure, long steps) {
    int count = 0;
    for (Variant paused : recent) {
      count += paused != null && paused.procedure == procedure ? 1 : 0;
    }
    return steps * count / recent.length;
  }
}
