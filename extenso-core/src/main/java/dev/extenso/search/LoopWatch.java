package dev.extenso.search;

import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Recursion;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Samples calls for the two signs that Prolog's search would not end: a call that repeats an
 * ancestor, and a recursion that only ever gets deeper.
 *
 * <p>Each round samples the next call of every procedure, so a rare one is not lost among busy
 * ones. Two samples meet after about the square root of a cycle's length, so rounds can grow rarer
 * and a long search that never repeats pays almost nothing.
 */
final class LoopWatch {
  private static final int MOST_SAMPLES = 1 << 15;

  /** After this many steps, work that is merely repeated is worth tabling. */
  private static final long REPEATED_WORK = 50_000;

  /** How often one call is sampled before its duplicates, or its recursion, get it tabled. */
  private static final int REPEATED_CALLS = 4;

  /** For so many rounds a long recursion is taken to be still running. */
  private static final int RECENT = 64;

  private static final int COMPARED_ANSWERS = 32;

  /** One call that repeats its few answers this often is tabled, however rare it is. */
  private static final int MOST_DUPLICATES = 5_000;

  /**
   * How many samples of one procedure must be running at once, if it calls itself with no bound.
   */
  private static final int NESTED_UNBOUNDED = 100;

  /** The same, if its clauses do not show how it recurs. */
  private static final int NESTED_UNKNOWN = 500;

  /** The same, if it walks over data: a walk that deep is tabled, as it costs little. */
  private static final int NESTED_WALK = 50;

  /**
   * A sampled call that is still running.
   *
   * @param nested how many of these, itself included, are of its procedure
   * @param load what its recursion has piled up so far, by {@link Load}
   */
  private record Sample(long print, Procedure procedure, int nested, Load load) {}

  /** Follows a sampled call, and those that it makes last, to record that they have ended. */
  final class Exit extends Cont {
    private final @Nullable Chain<Sample> outside = running.get();
    final Cont next;

    /** The call, while its answers are being compared. */
    private @Nullable Paused call;

    private final Set<Long> answers = new HashSet<>(0);

    private final Mode.Tabling needed;
    private int duplicates;

    Exit(Cont next, @Nullable Paused call, Mode.Tabling needed) {
      this.needed = needed;
      this.next = next;
      this.call = call;
    }

    @Override
    public Cont run(Machine m) {
      running.set(m, outside);
      if (call != null) {
        Procedure procedure = call.variant.procedure;
        Fingerprint answer = Fingerprint.of(procedure, call.args, nodes(0));
        boolean comparable = answer.isComparable();
        boolean again = comparable && !answers.add(answer.withTuples());
        if (again) {
          duplicating.add(procedure);
        }
        boolean flood = again && ++duplicates > MOST_DUPLICATES;
        if (flood && call.variant.mode.tabling(procedure).compareTo(needed) < 0) {
          verdicts.put(procedure, needed);
        }
        call = flood || !comparable || answers.size() > COMPARED_ANSWERS ? null : call;
      }
      return next;
    }
  }

  /** The procedures that have given one call the same answer twice. */
  private final Set<Procedure> duplicating = new HashSet<>();

  /** Those that have been given a compound term, which would make a table costly. */
  private final Set<Procedure> structured = new HashSet<>();

  private final Cell<Chain<Sample>> running = new Cell<>();

  /** How often each call has been sampled. */
  private final Map<Long, Integer> prints = new HashMap<>();

  private final long started;

  /** The procedures that this round has yet to sample, as bits of the alarm. */
  long wanted;

  /**
   * Those whose first calls this round has let pass, to sample a later one. After a long run of
   * returns the first call is always the same one, and it may never be the one that loops.
   */
  private long passed;

  /** Those that get a second sample in this round, because the first was of a call seen before. */
  private long repeated;

  /** No call is let pass before three of its procedure have been sampled: another may not come. */
  private long sampledThrice;

  private long sampledTwice;
  private long sampledOnce;
  private long due;
  private int rounds;
  private int taken;

  /** The latest round that met a long recursion. */
  private int recurring = -RECENT;

  /** The procedures that samples have shown should be tabled. */
  final Map<Procedure, Mode.Tabling> verdicts = new LinkedHashMap<>(0);

  /** Set when a recursion seems to have no end. */
  boolean endless;

  LoopWatch(long now) {
    started = now;
  }

  long age(Machine m) {
    return m.steps() - started;
  }

  /** Larger arguments are told apart as the search gets older; the level changes rarely. */
  private static int nodes(long age) {
    return 16 << ((Long.SIZE - Long.numberOfLeadingZeros(age >> 18)) / 3);
  }

  /** Starts a round if one is due, and asks again for the calls that were let pass. */
  void tick(Machine m) {
    if (m.steps() >= due) {
      rounds++;
      due = m.steps() + Math.min((long) rounds * rounds / 4, (rounds + taken) * 2L * nodes(age(m)));
      wanted = -1;
      passed = 0;
      repeated = 0;
      m.alarm = -1;
    }
    m.alarm |= passed & wanted;
  }

  /** False if samples show that a call is in no long recursion. Prolog's order is not sampled. */
  boolean recurs(Paused call) {
    return !call.variant.mode.isComplete() || rounds - recurring < RECENT || taken >= MOST_SAMPLES;
  }

  /** Whether {@link #tick} has nothing to do. */
  boolean isAtRest(Machine m) {
    return m.steps() < due && (passed & wanted) == 0;
  }

  /** Returns the continuation to call with, which is the call's own unless it was sampled. */
  Cont observe(Machine m, Paused call) {
    tick(m);
    long bit = call.variant.bit;
    if (!call.alarmed || (wanted & bit) == 0) {
      return call.next;
    }
    int chance = (int) ((m.steps() * 0x9e3779b97f4a7c15L) >>> 58);
    if ((rounds & 1) == 0 && (sampledThrice & bit) != 0 && ((passed & bit) == 0 || chance >= 32)) {
      passed |= bit;
      m.setFuel(1 + (chance & (chance >> 2) & 7));
      return call.next;
    }
    wanted &= ~bit;
    sampledThrice |= sampledTwice & bit;
    sampledTwice |= sampledOnce & bit;
    sampledOnce |= bit;
    return sample(m, call, age(m), nodes(age(m)));
  }

  private Cont sample(Machine m, Paused call, long age, int nodes) {
    Procedure procedure = call.variant.procedure;
    Recursion recursion = procedure.recursion();
    if (recursion.runsOut(call.args, nodes)) {
      return call.next;
    }
    boolean descends = recursion.descends(call.args);
    Mode.Tabling needed = descends ? Mode.Tabling.ALL_CALLS : Mode.Tabling.OPEN_CALLS;
    boolean tabled = call.variant.mode.tabling(procedure).compareTo(needed) >= 0;
    Fingerprint fingerprint = Fingerprint.of(procedure, call.args, nodes);
    long print = fingerprint.hash();
    boolean flat = fingerprint.isPlain();
    boolean comparable = fingerprint.isComparable();
    int times = prints.getOrDefault(print, 0);
    boolean seen = times > 0;
    boolean ancestor = false;
    Sample caller = null;
    for (Chain<Sample> rest = running.get();
        rest != null && (seen || caller == null);
        rest = rest.tail) {
      ancestor |= rest.head.print() == print;
      caller = caller == null && rest.head.procedure() == procedure ? rest.head : caller;
    }
    int nested = caller == null ? 1 : caller.nested() + 1;
    Load load =
        caller == null
            ? Load.none(m)
            : caller.load().after(m, call, flat && call.next instanceof Exit);
    endless |= nested > NESTED_WALK && !descends && load.isHeavy();
    recurring = ancestor || nested > NESTED_WALK ? rounds : recurring;
    if (!flat) {
      structured.add(procedure);
    }
    boolean recursOnValues = nested > 1 && !recursion.bounded() && !structured.contains(procedure);
    boolean walks = flat && recursion.walksData();
    // Duplicates multiply along a conjunction, so a finite search can be too long to wait for.
    boolean wasteful =
        (walks && (seen || nested > NESTED_WALK))
            || (times >= REPEATED_CALLS
                && (recursOnValues || (comparable && duplicating.contains(procedure))));
    if (!tabled && (ancestor || (wasteful && age > REPEATED_WORK))) {
      verdicts.put(procedure, needed);
    }
    if (!descends && !recursion.bounded() && !walks) {
      endless |= nested > (recursion.direct() ? NESTED_UNBOUNDED : NESTED_UNKNOWN);
    }
    if (ancestor || ++taken >= MOST_SAMPLES) {
      return call.next;
    }
    long bit = call.variant.bit;
    if (seen && !tabled && (repeated & bit) == 0) {
      repeated |= bit;
      wanted |= bit;
      passed |= bit;
      m.setFuel(1);
    }
    Cont next =
        call.next instanceof Exit
            ? call.next
            : new Exit(call.next, comparable ? call : null, needed);
    prints.put(print, times + 1);
    Chain.push(m, running, new Sample(print, procedure, nested, load));
    return next;
  }
}
