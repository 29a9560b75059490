package dev.extenso.search.policy;

import dev.extenso.analysis.Recursion;
import dev.extenso.constraint.Theory;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Atom;
import dev.extenso.term.Big;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Samples calls in rounds, and knows which samples are still running.
 *
 * <p>Each round samples a call of every procedure, so a rare one is not lost among busy ones. Two
 * samples meet after about the square root of a cycle's length, so rounds can grow rarer, and a
 * long search that never repeats pays almost nothing. They never stop.
 */
public final class Sampler {
  /** What a variable with a domain counts for: it and its constraints outlast the call. */
  private static final int CONSTRAINT_BYTES = 4096;

  /**
   * A sampled call.
   *
   * @param times how often it had been sampled before
   * @param repeats whether one of those samples is still running
   * @param nested how many running samples, itself included, are of its procedure
   * @param load the frames, terms and long values that their recursion has piled up
   */
  public record Sample(
      Procedure procedure,
      Fingerprint print,
      int times,
      boolean repeats,
      int nested,
      long steps,
      long depth,
      long load) {}

  /** Follows a sampled call, and those that it makes last, to record that they have ended. */
  private final class Exit extends Cont {
    private final @Nullable Chain<Sample> outside = running.get();
    private final Cont next;
    private final @Nullable Runnable onAnswer;

    Exit(Cont next, @Nullable Runnable onAnswer) {
      this.next = next;
      this.onAnswer = onAnswer;
    }

    Sampler sampler() {
      return Sampler.this;
    }

    @Override
    public Cont run(Machine machine) {
      running.set(m, outside);
      if (onAnswer != null) {
        onAnswer.run();
      }
      return next;
    }
  }

  private final Machine m;
  private final boolean ordered;
  private final long thinning;
  private final long started;
  private final Cell<Chain<Sample>> running = new Cell<>();
  private final Map<Long, Integer> times = new HashMap<>();

  /** The procedures that this round has yet to sample, as bits of the alarm. */
  private long wanted;

  /**
   * Those whose first calls this round has let pass, to sample a later one. After a long run of
   * returns the first call is always the same one, and it may never be the one that loops.
   */
  private long passed;

  /** Those that have had a second sample in this round. */
  private long doubled;

  /** No call is let pass before three of its procedure have been sampled: another may not come. */
  private long sampledThrice;

  private long sampledTwice;
  private long sampledOnce;
  private long due;
  private long taken;
  private long rounds;

  /** Samples the calls in Prolog's order, or else those of a complete search. */
  public Sampler(Machine m, boolean ordered) {
    this.m = m;
    this.ordered = ordered;
    this.thinning = Budgets.of(m).thinning();
    this.started = m.steps();
  }

  /** What a continuation does once its samples have ended. */
  public static Cont beyond(Cont next) {
    Cont rest = next;
    while (rest instanceof Exit exit) {
      rest = exit.next;
    }
    return rest;
  }

  public long age() {
    return m.steps() - started;
  }

  long rounds() {
    return rounds;
  }

  /** How many nodes of an argument tell calls apart. It grows without bound, but rarely. */
  public int nodes() {
    return Fingerprint.LEAST_NODES << ((Long.SIZE - Long.numberOfLeadingZeros(age() >> 18)) / 3);
  }

  /** Asks to see the next call of each procedure that this round still wants. */
  public void arm() {
    alarm(wanted);
  }

  private void alarm(long bits) {
    if (ordered) {
      m.orderedAlarm |= bits;
    } else {
      m.alarm |= bits;
    }
  }

  /** Starts a round if one is due, and asks again for the calls that were let pass. */
  public void tick() {
    if (m.steps() >= due) {
      rounds++;
      due =
          m.steps()
              + Math.min(
                  rounds * rounds / 4,
                  (rounds + taken) * thinning * nodes() / Fingerprint.LEAST_NODES);
      wanted = -1;
      passed = 0;
      doubled = 0;
      arm();
    }
    alarm(passed & wanted);
  }

  /** Makes rounds as frequent as they were at first. The samples so far still count. */
  public void thicken() {
    rounds = 0;
    taken = 0;
    due = 0;
  }

  /** Whether {@link #tick} has nothing to do. */
  public boolean isAtRest() {
    return m.steps() < due && (passed & wanted) == 0;
  }

  /** Looks at a paused call. Null unless it is this round's sample, and could meet itself again. */
  public @Nullable Sample take(Paused call) {
    tick();
    long bit = call.variant.bit;
    if (!call.alarmed || (wanted & bit) == 0 || call.variant.mode.isComplete() == ordered) {
      return null;
    }
    int chance = (int) ((m.steps() * 0x9e3779b97f4a7c15L) >>> 58);
    if ((rounds & 1) == 0 && (sampledThrice & bit) != 0 && ((passed & bit) == 0 || chance >= 32)) {
      passed |= bit;
      m.setFuel(1 + (chance & (chance >> 2) & 7));
      return null;
    }
    wanted &= ~bit;
    sampledThrice |= sampledTwice & bit;
    sampledTwice |= sampledOnce & bit;
    sampledOnce |= bit;
    return Recursion.of(call.variant.procedure).runsOut(call.args, nodes()) ? null : describe(call);
  }

  /** Samples a call, in a round or out of turn. */
  public Sample describe(Paused call) {
    Procedure procedure = call.variant.procedure;
    Fingerprint print = Fingerprint.of(procedure, call.args, nodes());
    int seen = times.merge(print.hash(), 1, Integer::sum) - 1;
    taken++;
    boolean repeats = false;
    Sample caller = null;
    for (Chain<Sample> rest = running.get();
        rest != null && !repeats && (seen > 0 || caller == null);
        rest = rest.tail) {
      repeats = rest.head.print().hash() == print.hash();
      caller = caller == null && rest.head.procedure() == procedure ? rest.head : caller;
    }
    long load = caller == null ? 0 : caller.load() + loadSince(caller, call, print);
    return new Sample(
        procedure,
        print,
        seen,
        repeats,
        caller == null ? 1 : caller.nested() + 1,
        m.steps(),
        m.depth(),
        load);
  }

  /** One for each call that keeps something, and one for each 256 bytes that it handles. */
  private long loadSince(Sample caller, Paused call, Fingerprint print) {
    long calls =
        m.share(
            caller.procedure(), Math.min(m.steps() - caller.steps(), m.depth() - caller.depth()));
    long bytes = 0;
    for (Term arg : call.args) {
      Term value = arg.deref();
      if (value instanceof Var variable && variable.isConstrained()) {
        bytes += Theory.fingerprint(variable) == 0 ? 0 : CONSTRAINT_BYTES;
      }
      bytes +=
          value instanceof Big big
              ? big.value.bitLength() / Byte.SIZE
              : value instanceof Atom atom
                  ? atom.name.length()
                  : value instanceof Str text ? text.value.length() : 0;
    }
    boolean light = print.isPlain() && call.next instanceof Exit;
    return (light ? 0 : calls) + calls * (bytes >> 7) / 2;
  }

  /** Keeps a sample for as long as its call runs. Its answers are seen unless it is a last call. */
  public void follow(Paused call, Sample sample, @Nullable Runnable onAnswer) {
    if (!(call.next instanceof Exit exit && exit.sampler() == this)) {
      call.next = new Exit(call.next, onAnswer);
    }
    Chain.push(m, running, sample);
  }

  /** Asks for one more call of the same procedure in this round, the very next. */
  public void sampleAgain(Paused call) {
    long bit = call.variant.bit;
    if ((doubled & bit) == 0) {
      doubled |= bit;
      wanted |= bit;
      passed |= bit;
      m.setFuel(1);
    }
  }
}
