package dev.extenso.joins;

import dev.extenso.datalog.Conjunct;
import dev.extenso.datalog.DatalogProgram;
import dev.extenso.datalog.DatalogRule;
import dev.extenso.datalog.NotDatalog;
import dev.extenso.datalog.Stratum;
import dev.extenso.datalog.View;
import dev.extenso.machine.LimitGuard;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The evaluation of a program, stratum by stratum and round by round. It can stop and go on. */
public final class Fixpoint {
  /** A rule, with one of its recursive goals reading only new rows, if it has any. */
  private final class Variation {
    final View view;
    final DatalogRule rule;
    final int delta;
    final RuleProfile profile;
    @Nullable JoinPlan plan;

    /** The orders of magnitude that the plan was made for. */
    long sizes;

    Variation(View view, DatalogRule rule, int delta, RuleProfile profile) {
      this.view = view;
      this.rule = rule;
      this.delta = delta;
      this.profile = profile;
    }

    /** Null if a goal has nothing to read. */
    @Nullable Pass start() {
      long now = 0;
      for (int i = 0; i < rule.body().size(); i++) {
        Conjunct goal = rule.body().get(i);
        if (goal.op().calls()) {
          RowStore read = store(goal.view());
          int rows =
              i == delta
                  ? read.visible - read.old
                  : i > delta && growing.contains(goal.view()) ? read.old : read.visible;
          if (rows == 0) {
            return null;
          }
          now = 33 * now + (i == delta ? 0 : Integer.numberOfLeadingZeros(rows));
        }
      }
      JoinPlan current = plan;
      if (current == null || now != sizes) {
        current =
            new JoinPlan(rule, delta, growing, program.ordered(), view.duplicates, lookUp, symbols);
        plan = current;
        sizes = now;
        gain = view == program.faults() ? gain : Math.max(gain, current.gain);
        profile.plans.put(delta, current.describe());
      }
      return new Pass(Fixpoint.this, current, store(view), delta >= 0, program.ordered());
    }
  }

  final Toil toil;
  final Symbols symbols = new Symbols();
  final Harvest[] harvests = new Harvest[Pass.LANES];
  public final DatalogProgram program;
  private final Map<View, RowStore> stores = new HashMap<>();
  private final Function<View, RowStore> lookUp = this::store;
  private final List<RuleProfile> profiles = new ArrayList<>();
  private int nextStratum;
  private List<View> views = List.of();
  private Set<View> growing = Set.of();
  private List<Variation> round = List.of();
  private List<Variation> recursive = List.of();
  private int nextVariation;
  private @Nullable Pass pass;
  private long granted;
  private double gain = 1;

  /** It reads the first so many rows {@code alone}, without the threads that the limits allow. */
  public Fixpoint(DatalogProgram program, LimitGuard limits, long alone) {
    this.program = program;
    this.toil = new Toil(limits);
    toil.alone = alone;
  }

  /**
   * Goes on until its work, in rows read, has passed a total.
   *
   * @return the answers, once it has them all
   * @throws NotDatalog if they cannot be trusted to be those of a search
   */
  public @Nullable RowTable advance(long total) {
    toil.limits.memory.hold(this);
    try {
      return work(total);
    } finally {
      toil.limits.memory.release(this);
    }
  }

  private @Nullable RowTable work(long total) {
    toil.owner = Thread.currentThread();
    granted = Math.max(granted, total);
    toil.patience = Math.max(granted, 2L * Pass.QUOTA);
    while (toil.spent <= total) {
      long began = System.nanoTime();
      Pass running = pass == null ? nextPass() : pass;
      if (running == null) {
        return result();
      }
      Variation variation = round.get(nextVariation - 1);
      RowStore store = store(variation.view);
      int before = store.size;
      pass = running.batch() ? null : running;
      variation.profile.rows += store.size - before;
      variation.profile.nanoseconds += System.nanoTime() - began;
    }
    return null;
  }

  /** About how many times as many rows the written order would read, in the worst rule so far. */
  public double gain() {
    return gain;
  }

  /** The rows read so far. */
  public long work() {
    return toil.spent;
  }

  public List<RuleProfile> profiles() {
    return profiles;
  }

  private RowTable result() {
    if (store(program.faults()).size > 0) {
      throw new NotDatalog("a goal raises an error");
    }
    RowStore answers = store(program.answers());
    answers.strip();
    return new RowTable(answers, program.answers().arity, symbols);
  }

  private @Nullable Pass nextPass() {
    while (true) {
      while (nextVariation < round.size()) {
        Pass next = round.get(nextVariation++).start();
        if (next != null) {
          return next;
        }
      }
      boolean grew = false;
      for (View view : views) {
        grew |= store(view).advance();
      }
      toil.spend(round.size());
      nextVariation = 0;
      round = recursive;
      if (!grew) {
        for (View view : views) {
          store(view).settle(toil);
        }
        if (nextStratum == program.strata().size()) {
          return null;
        }
        begin(program.strata().get(nextStratum++));
      }
    }
  }

  private void begin(Stratum stratum) {
    views = stratum.views().get(0).facts == null ? stratum.views() : List.of();
    growing = new HashSet<>(views);
    round = new ArrayList<>();
    recursive = new ArrayList<>();
    for (View view : views) {
      RuleProfile profile = null;
      for (DatalogRule rule : view.rules) {
        if (profile == null || view != program.faults()) {
          profile = new RuleProfile(view.toString(), view == program.faults() ? null : rule.site());
          profiles.add(profile);
        }
        int before = recursive.size();
        for (int i = 0; i < rule.body().size(); i++) {
          if (growing.contains(rule.body().get(i).callee())) {
            recursive.add(new Variation(view, rule, i, profile));
          }
        }
        if (recursive.size() == before) {
          round.add(new Variation(view, rule, -1, profile));
        }
      }
    }
  }

  private RowStore store(View view) {
    RowStore store = stores.get(view);
    if (store == null) {
      store =
          view.facts == null ? derived(view) : RowStore.of(view.facts, view.arity, symbols, toil);
      stores.put(view, store);
    }
    return store;
  }

  private RowStore derived(View view) {
    if (view.duplicates) {
      return RowStore.bag(Math.max(1, view.arity));
    } else if (view.best < 0) {
      return new RowStore(Math.max(1, view.arity), program.ordered() ? 1 : Pass.SHARDS);
    }
    int[] key = new int[view.arity - 1];
    for (int i = 0; i < key.length; i++) {
      key[i] = i < view.best ? i : i + 1;
    }
    int sign = view.least ? -1 : 1;
    return new RowStore(
        view.arity,
        Pass.SHARDS,
        key,
        (cells, at, known, knownAt) ->
            sign
                    * JoinStep.TermTest.compare(
                        symbols, cells[at + view.best], known[knownAt + view.best])
                > 0);
  }
}
