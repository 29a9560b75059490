package dev.extenso.tabling;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Yield;
import dev.extenso.search.Branch;
import dev.extenso.search.Scheduler;
import dev.extenso.search.Task;
import dev.extenso.term.Struct;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call that takes answers from a table, or its negation. It can be suspended and resumed. */
final class AnswerConsumer extends Task {
  final Table table;
  final Table source;
  final boolean negative;
  private final Struct template;
  private final Cont next;
  private @Nullable Branch branch;
  private @Nullable TabledSearch search;
  private long depth;
  private int position;

  /** Whether it is waiting for its source to be complete. */
  boolean held;

  AnswerConsumer(Table owner, Table source, Struct template, boolean negative, Cont next) {
    super(owner);
    this.table = owner;
    this.source = source;
    this.template = template;
    this.negative = negative;
    this.next = next;
  }

  void suspend(TabledSearch from) {
    search = from;
    branch = from.scheduler.save();
    depth = from.m.depth();
  }

  void wake(Scheduler scheduler) {
    source.wake(this, scheduler);
  }

  @Override
  protected Task take() {
    return Objects.requireNonNull(source.ready).remove();
  }

  @Override
  protected @Nullable Cont start(Scheduler from, Machine m) {
    from.begin(branch, depth);
    return source.outdated
        ? Objects.requireNonNull(search).tables.again(source, template, negative, next)
        : read(m, true);
  }

  /** Goes on in the current branch, which must be the one that made the call. */
  @Nullable Cont read(Machine m, boolean open) {
    if (!negative) {
      return new Feed(open, source.answers.size()).run(m);
    }
    if (source.complete) {
      return source.negate(m, next);
    }
    if (source.proved) {
      return null;
    }
    Chain.push(m, Constraints.of(m).conditions, source);
    return next;
  }

  /** Waits for more answers, or for a turn if there are some already. */
  private @Nullable Cont rest(TabledSearch from) {
    if (position == source.answers.size()) {
      source.idle = source.complete ? null : new Chain<>(this, source.idle);
      return null;
    }
    wake(from.scheduler);
    // Answers that keep growing may never end, so older tasks must not wait for them.
    return source.answers.get(position).value.stored.weight() > 0 && !from.isPatient()
        ? from.scheduler.offerTurn()
        : null;
  }

  private final class Feed extends Cont {
    private final boolean open;

    /**
     * Answers that come later wait for another turn, so that no reader can feed itself for ever.
     */
    private final int limit;

    Feed(boolean open, int limit) {
      this.open = open;
      this.limit = limit;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      if (position == limit) {
        return search == null ? null : rest(search);
      }
      if (--m.fuel < 0) {
        return Yield.then(m, this);
      }
      int row = position++;
      if (!source.complete || position < source.answers.size()) {
        m.push(this).open = open;
      }
      if (source.answers instanceof FlatAnswers flat) {
        return flat.unify(m, row, template) ? next : null;
      }
      TableAnswer answer = source.answers.get(row);
      m.fuel -= answer.value.stored.weight();
      return answer.deliver(m, template) ? next : null;
    }
  }
}
