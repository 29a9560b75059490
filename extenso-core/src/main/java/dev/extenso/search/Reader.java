package dev.extenso.search;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** A call that takes answers from a table, or its negation. It can be suspended and resumed. */
final class Reader extends Task {
  final Table source;
  final boolean negative;
  private final Term template;
  private final Cont next;
  private @Nullable Branch branch;
  private long depth;
  private int position;

  /** Whether it is waiting for its source to be complete. */
  boolean held;

  Reader(Table owner, Table source, Term template, boolean negative, Cont next) {
    super(owner);
    this.source = source;
    this.template = template;
    this.negative = negative;
    this.next = next;
  }

  void suspend(Scheduler scheduler, Machine m) {
    branch = scheduler.save();
    depth = m.depth();
  }

  @Override
  @Nullable Cont start(Scheduler scheduler, Machine m) {
    scheduler.begin(branch, depth);
    return read(m, true);
  }

  /** Goes on in the current branch, which must be the one that made the call. */
  @Nullable Cont read(Machine m, boolean open) {
    if (!negative) {
      return new Feed(open).run(m);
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

  private final class Feed extends Cont {
    private final boolean open;

    Feed(boolean open) {
      this.open = open;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      if (position == source.answers.size()) {
        if (!source.complete) {
          source.idle = new Chain<>(Reader.this, source.idle);
        }
        return null;
      }
      if (--m.fuel < 0) {
        return Yield.then(m, this);
      }
      Answer answer = source.answers.get(position++);
      if (!source.complete || position < source.answers.size()) {
        m.push(this).open = open;
      }
      m.fuel -= answer.value.weight();
      return answer.deliver(m, template) ? next : null;
    }
  }
}
