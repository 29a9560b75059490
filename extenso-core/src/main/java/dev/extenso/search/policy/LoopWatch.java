package dev.extenso.search.policy;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Recursion;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.search.policy.Sampler.Sample;
import dev.extenso.term.Term;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges the samples of a complete search for the two signs that Prolog's search would not end:
 * calls that repeat, which get a table, and a recursion that only gets deeper, which gets turns.
 */
public final class LoopWatch {
  /** For so many rounds a long recursion is taken to be still running. */
  private static final int RECENT = 64;

  /** A call with more different answers than this is not looked at for duplicates. */
  private static final int COMPARED_ANSWERS = 32;

  public final Sampler sampler;

  /** The procedures that samples have shown should be tabled. */
  public final Map<Procedure, Mode.Tabling> verdicts = new LinkedHashMap<>(0);

  private final Budgets budgets;

  /** The procedures that have given one call the same answer twice. */
  private final Set<Procedure> duplicating = new HashSet<>(0);

  /** Those that have been given a compound term, which would make a table costly. */
  private final Set<Procedure> structured = new HashSet<>(0);

  /** The latest round that met a long recursion. */
  private long recurring = -RECENT;

  private boolean endless;

  public LoopWatch(Machine m, Budgets budgets) {
    this.sampler = new Sampler(m, false);
    this.budgets = budgets;
  }

  /** Whether a recursion seems to have no end. */
  public boolean seemsEndless() {
    return endless;
  }

  /**
   * False if samples show that a call is in no long recursion. Prolog's order is not sampled here.
   */
  public boolean recurs(Paused call) {
    return !call.variant.mode.isComplete() || sampler.rounds() - recurring < RECENT;
  }

  public void observe(Paused call) {
    Sample sample = sampler.take(call);
    if (sample == null) {
      return;
    }
    Procedure procedure = sample.procedure();
    Recursion recursion = Recursion.of(procedure);
    boolean descends = recursion.descends(call.args);
    Mode.Tabling needed = descends ? Mode.Tabling.ALL_CALLS : Mode.Tabling.OPEN_CALLS;
    boolean tabled = call.variant.mode.tabling(procedure).compareTo(needed) >= 0;
    boolean walks = sample.print().isPlain() && recursion.walksData();
    if (!sample.print().isPlain()) {
      structured.add(procedure);
    }
    if (!tabled && (sample.repeats() || isWasteful(sample, recursion, walks))) {
      verdicts.put(procedure, needed);
    }
    long nested = budgets.nestedSamples();
    recurring = sample.repeats() || sample.nested() > nested ? sampler.rounds() : recurring;
    // A recursion with a comparison or a cut in it is expected to end, until it has piled up much.
    endless |=
        !descends
            && sample.nested() > nested
            && (sample.load() > budgets.heavy()
                || (!recursion.bounded()
                    && !walks
                    && sample.nested() > nested * (recursion.evident() ? 2 : 10)));
    if (!sample.repeats()) {
      if (sample.times() > 0 || tabled) {
        sampler.sampleAgain(call);
      }
      sampler.follow(
          call,
          sample,
          sample.print().isComparable() && !tabled ? new Duplicates(call, needed) : null);
    }
  }

  /** Duplicates multiply along a conjunction, so a finite search can be too long to wait for. */
  private boolean isWasteful(Sample sample, Recursion recursion, boolean walks) {
    Procedure procedure = sample.procedure();
    if (sample.times() >= budgets.mostRepeats() && CallGraph.component(procedure).isRecursive()) {
      return true;
    }
    boolean recursOnValues =
        sample.nested() > 1 && !recursion.bounded() && !structured.contains(procedure);
    boolean duplicates = sample.print().isComparable() && duplicating.contains(procedure);
    return sampler.age() > budgets.repeatedWork()
        && ((walks && (sample.times() > 0 || sample.nested() > budgets.nestedSamples()))
            || (sample.times() >= budgets.fewRepeats() && (recursOnValues || duplicates)));
  }

  /** Compares the answers of one sampled call, while they are few and small. */
  private final class Duplicates implements Runnable {
    private final Procedure procedure;
    private final Mode.Tabling needed;
    private final Set<Long> answers = new HashSet<>(0);
    private Term @Nullable [] args;
    private long count;

    Duplicates(Paused call, Mode.Tabling needed) {
      this.procedure = call.variant.procedure;
      this.args = call.args;
      this.needed = needed;
    }

    @Override
    public void run() {
      Fingerprint answer =
          args == null ? null : Fingerprint.of(procedure, args, Fingerprint.LEAST_NODES);
      if (answer == null || !answer.isComparable() || answers.size() > COMPARED_ANSWERS) {
        args = null;
      } else if (!answers.add(answer.withTuples())) {
        duplicating.add(procedure);
        if (++count > budgets.duplicates()) {
          verdicts.put(procedure, needed);
          args = null;
        }
      }
    }
  }
}
