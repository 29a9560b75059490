package dev.extenso.joins;

import dev.extenso.machine.Crew;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** One run of a rule over what is visible in this round, a batch at a time. */
final class Pass {
  /** These are fixed, so that the order of rows is the same on any number of threads. */
  static final int LANES = 32;

  static final int SHARDS = 32;

  /** The work of a lane in one batch. */
  static final int QUOTA = 1 << 15;

  private static final int SMALLEST_CHUNK = 64;
  private static final int LARGEST_CHUNK = 4096;

  /** Less work than this is not worth waking a thread for. */
  private static final int WORTH_SHARING = 1 << 13;

  final RowStore target;
  final Toil toil;
  final Symbols symbols;
  final Harvest[] harvests;
  private final RowStore store;
  private final JoinPlan plan;
  private final boolean inOrder;
  private final int chunk;
  private final int end;

  /** The joins that are under way, in the order of their chunks. */
  private final List<Join> joins = new ArrayList<>();

  /** The lanes that they have, as bits. */
  private int taken;

  private int start;

  /** If it is {@code ordered}, the store has one shard, and gets its rows in Prolog's order. */
  Pass(Fixpoint fixpoint, JoinPlan plan, RowStore store, boolean newRows, boolean ordered) {
    this.toil = fixpoint.toil;
    this.symbols = fixpoint.symbols;
    this.harvests = fixpoint.harvests;
    this.plan = plan;
    this.store = store;
    this.target = plan.ranked ? Ranks.store(store, plan.result.length) : store;
    this.inOrder = ordered && !plan.ranked;
    RowStore driver = plan.driver;
    this.start = driver != null && newRows ? driver.old : 0;
    this.end = driver == null ? 1 : driver.visible;
    this.chunk = Math.max(SMALLEST_CHUNK, Math.min((end - start) / LANES + 1, LARGEST_CHUNK));
    for (JoinStep step : plan.steps) {
      step.prepare(toil);
    }
  }

  /** Does some more, and tells whether that was all. */
  boolean batch() {
    while (start < end && joins.size() < LANES) {
      // Rows mostly beget rows of their own shard, which the same thread then sifts.
      int home = plan.driver == null ? 0 : plan.driver.shardOf(start);
      int lane = (home + Integer.numberOfTrailingZeros(Integer.rotateRight(~taken, home))) % LANES;
      taken |= 1 << lane;
      harvests[lane] = harvests[lane] == null ? new Harvest() : harvests[lane];
      joins.add(new Join(plan, this, lane, start, start + Math.min(chunk, end - start)));
      start += Math.min(chunk, end - start);
    }
    toil.crew().run(joins.size(), new Joining());
    int ready = 0;
    long work = SHARDS;
    for (Join join : joins) {
      work += join.work;
      join.work = 0;
    }
    while (ready < joins.size() && (!inOrder || ready == 0 || joins.get(ready - 1).done)) {
      ready++;
    }
    merge(joins.subList(0, ready), work);
    for (int i = ready - 1; i >= 0; i--) {
      if (joins.get(i).done) {
        taken &= ~(1 << joins.remove(i).lane);
      }
    }
    toil.spend(work);
    boolean finished = joins.isEmpty() && start >= end;
    if (finished && target != store) {
      Ranks.transfer(target, store, toil);
    }
    return finished;
  }

  private final class Joining implements IntConsumer {
    private final Join[] byLane = new Join[joins.size()];

    Joining() {
      for (Join join : joins) {
        byLane[Integer.bitCount(taken & ((1 << join.lane) - 1))] = join;
      }
    }

    @Override
    public void accept(int position) {
      Join join = byLane[position];
      // Rows that must wait for those of earlier chunks are not piled up without end.
      Harvest harvest = join.harvest;
      if (!join.done && harvest.length < QUOTA) {
        join.run(QUOTA);
        harvest.sort(target);
        harvest.length = target.shards == 1 ? harvest.ends[0] : 0;
      }
    }
  }

  private void merge(List<Join> ready, long work) {
    Harvest[] found = new Harvest[ready.size()];
    for (int i = 0; i < found.length; i++) {
      found[i] = ready.get(i).harvest;
    }
    if (!target.bag) {
      (work < WORTH_SHARING ? Crew.ALONE : toil.crew()).run(target.shards, new Sifting(found));
    }
    for (int shard = 0; shard < target.shards; shard++) {
      for (Harvest harvest : found) {
        target.append(harvest.sorted, harvest.starts[shard], harvest.ends[shard]);
      }
    }
    for (Harvest harvest : found) {
      harvest.length = 0;
    }
  }

  /** Drops the rows that a shard has already. */
  private final class Sifting implements IntConsumer {
    private final Harvest[] found;

    Sifting(Harvest[] found) {
      this.found = found;
    }

    @Override
    public void accept(int shard) {
      if (shard == 0) {
        target.anticipate();
      }
      for (Harvest harvest : found) {
        int start = harvest.starts[shard];
        if (harvest.ends[shard] > start) {
          harvest.ends[shard] =
              target.set(shard).addAll(harvest.sorted, start, harvest.ends[shard]);
        }
      }
    }
  }
}
