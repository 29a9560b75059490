package dev.extenso.rescue;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Component;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Change;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.search.policy.Budgets;
import dev.extenso.search.policy.Sampler;
import dev.extenso.syntax.Quoting;
import dev.extenso.term.Functor;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Samples the calls in Prolog's order of one machine, and probes those that repeat an ancestor. */
public final class LoopMonitor implements Machine.Monitor {
  /** A probe that shows nothing is followed by a rest of so many times its cost. */
  private static final int REST = 32;

  final Machine m;

  /** Shared with the machines that work for this one: the warning is given once in a query. */
  private final boolean[] warned;

  /** For each procedure, its latest probe whose answers turned out to matter one by one. */
  private final Map<Procedure, LoopProbe> heeded = new HashMap<>(0);

  private @Nullable Sampler sampler;

  /** The running branch's probes that are waiting for their calls to repeat, oldest first. */
  private final List<LoopProbe> waiting = new ArrayList<>(0);

  /**
   * For each recursion, a call with many answers. Whatever uses them may hide its own recursive
   * calls from the rounds.
   */
  private final Map<Component, RecursionEntry> favoured = new HashMap<>(0);

  /** The goal that is also being evaluated a set at a time. */
  final Cell<AnswerScope> racing = new Cell<>();

  final long fertile;
  private long allowance;
  private long restUntil;

  public LoopMonitor(Machine m) {
    this(m, new boolean[1]);
  }

  private LoopMonitor(Machine m, boolean[] warned) {
    this.m = m;
    this.warned = warned;
    this.fertile = Budgets.of(m).fertile();
  }

  @Override
  public Machine.Monitor on(Machine other) {
    return new LoopMonitor(other, warned);
  }

  @Override
  public @Nullable Cont poll(Paused call) {
    if (sampler == null) {
      sampler = new Sampler(m, true);
      allowance = Budgets.of(m).probe();
    }
    AnswerScope scope = racing.get();
    Cont joined = scope == null ? null : scope.race(m);
    if (joined != null) {
      return joined;
    }
    Cont replay = waiting.isEmpty() ? null : showProbes(call);
    if (replay != null) {
      return replay;
    }
    Sampler.Sample sample = call.alarmed || !sampler.isAtRest() ? sampler.take(call) : null;
    if (isFavoured(call) && sample == null) {
      sample = sampler.describe(call);
    }
    if (sample == null) {
      return null;
    }
    if (!sample.repeats()) {
      if (sample.times() > 0) {
        sampler.sampleAgain(call);
      }
      sampler.follow(call, sample, null);
      return null;
    }
    LoopProbe earlier = heeded.get(sample.procedure());
    if (m.steps() < restUntil
        || m.lazyInput.get() != null
        || isCrowded(sample.procedure())
        || (earlier != null && earlier.isActive())
        || CallGraph.acts(sample.procedure().goal(call.args), m.session)) {
      return null;
    }
    LoopProbe probe = new LoopProbe(this, call, sample.print().hash(), sampler.nodes(), allowance);
    waiting.add(probe);
    m.trail(new Enlisted(probe));
    return probe.start();
  }

  /** Takes a probe along with its branch, which may need many turns to come round its cycle. */
  private final class Enlisted implements Change {
    private final LoopProbe probe;

    Enlisted(LoopProbe probe) {
      this.probe = probe;
    }

    @Override
    public void undo() {
      waiting.remove(probe);
    }

    @Override
    public @Nullable Object capture() {
      return null;
    }

    @Override
    public void redo(@Nullable Object captured) {
      waiting.add(probe);
    }

    @Override
    public boolean needless(long mark) {
      return !probe.isWaiting();
    }
  }

  /** Whether an entry has asked for this call to be sampled, which it does once. */
  private boolean isFavoured(Paused call) {
    if (favoured.isEmpty() || call.variant.mode.isComplete()) {
      return false;
    }
    RecursionEntry entry = favoured.remove(CallGraph.component(call.variant.procedure));
    if (entry == null || !entry.isRunning()) {
      return false;
    }
    entry.sampled();
    return true;
  }

  /**
   * A probe that has not yet seen its call repeat may be in a long cycle, or may be kept waiting by
   * another loop inside it. So it gets company, but each companion has to wait longer.
   */
  private boolean isCrowded(Procedure procedure) {
    int untried = 0;
    long seen = Long.MAX_VALUE;
    for (LoopProbe probe : waiting) {
      if (probe.procedure == procedure && probe.isUntried()) {
        untried++;
        seen = probe.used();
      }
    }
    return (seen >> Math.min(3 * untried, Long.SIZE - 2)) == 0;
  }

  private @Nullable Cont showProbes(Paused call) {
    waiting.removeIf(probe -> !probe.isWaiting());
    for (LoopProbe probe : waiting) {
      probe.watch(call);
    }
    for (LoopProbe probe : waiting) {
      if (probe.isRepeatedBy(call)) {
        m.setFuel(0);
        return probe.replay(call);
      }
    }
    return null;
  }

  /** Asks for a sample of the next recursive call that is made while an entry is running. */
  void favour(RecursionEntry entry, Procedure procedure) {
    favoured.put(entry.component, entry);
    m.orderedAlarm |= procedure.bit(m.mode);
  }

  /** A probe has used up its allowance, so the next gets more, later. */
  void exhausted(long cost) {
    allowance = Math.min(allowance * 4, Long.MAX_VALUE / 4);
    spent(cost);
  }

  void spent(long cost) {
    restUntil = Math.max(restUntil, m.steps()) + REST * cost;
  }

  /** A probe's call is left to loop, since its answers are counted or have side effects. */
  void leaveAlone(Procedure procedure, LoopProbe probe) {
    heeded.put(procedure, probe);
  }

  /**
   * A loop has been rescued. Where there was one there are often more, so sampling is dense again.
   */
  void rescued(Checkpoint from) {
    waiting.removeIf(probe -> probe.stamp >= from.stamp);
    Objects.requireNonNull(sampler).thicken();
    // A loop around this one may come round rarely, so its probe should not have to be repeated.
    allowance = Math.max(allowance, sampler.age() / REST);
    restUntil = 0;
    m.setFuel(0);
  }

  void warn(Procedure procedure, String trouble) {
    if (!warned[0]) {
      warned[0] = true;
      Functor name = procedure.owner();
      new PrintWriter(m.session.host.errors())
          .append(
              "warning: " + Quoting.atom(name.name.name) + "/" + name.arity + " " + trouble + "\n")
          .append(
              "help: if the loop is not meant, wrap the call in complete/1, which gives each answer once and ends.\n")
          .flush();
    }
  }
}
