package dev.extenso.builtins.solutions;

import static dev.extenso.machine.Effect.ORDERED;

import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Trait;
import dev.extenso.rescue.AnswerScope;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counting and filtering the answers of a goal as they come. */
public final class Sequences {
  private Sequences() {}

  /** Follows a goal and numbers its answers from 1. After the last one wanted, it cuts the goal. */
  private abstract static class Counter extends Cont {
    private final Choice barrier;
    private final long last;
    private final Cont next;
    private long count;

    Counter(Machine m, long last, Cont next) {
      this.barrier = m.top;
      this.last = last;
      this.next = next;
    }

    abstract boolean accept(Machine m, long number);

    @Override
    public @Nullable Cont run(Machine m) {
      if (++count == last) {
        m.cut(barrier);
      }
      return accept(m, count) ? next : null;
    }
  }

  @Builtin(
      name = "call_nth",
      traits = Trait.COMMITS,
      type = "o -> i -> o",
      effect = ORDERED,
      doc = "The answers of a goal with their numbers, counted from 1.",
      example = "call_nth(member(X, [a, b, c]), 2)",
      answer = "X = b")
  public static @Nullable Cont nth(Machine m, Term goal, Term position, Cont next) {
    long last = position instanceof Var ? Long.MAX_VALUE : Args.clamped(position);
    if (last < 1) {
      throw PrologError.domain("not_less_than_one", position);
    }
    return AnswerScope.count(
        m,
        goal,
        new Counter(m, last, next) {
          @Override
          boolean accept(Machine m, long number) {
            return m.unify(position, Int.of(number));
          }
        });
  }

  @Builtin(
      name = "limit",
      traits = Trait.COMMITS,
      type = "i -> o -> o",
      effect = ORDERED,
      doc = "At most so many answers of a goal.",
      example = "limit(2, between(1, inf, X))",
      answer = "X = 1\nX = 2")
  public static @Nullable Cont limit(Machine m, Term count, Term goal, Cont next) {
    boolean endless = count == Atom.of("infinite") || count == Atom.of("inf");
    long last = endless ? Long.MAX_VALUE : Args.clamped(count);
    if (last < 1) {
      return null;
    }
    return AnswerScope.count(
        m,
        goal,
        new Counter(m, last, next) {
          @Override
          boolean accept(Machine m, long number) {
            return true;
          }
        });
  }

  @Builtin(
      name = "distinct",
      traits = Trait.COMMITS,
      type = "i -> o -> o",
      effect = ORDERED,
      doc = "The answers of a goal that give the first argument a new value.",
      example = "distinct(X, member(X, [a, b, a]))",
      answer = "X = a\nX = b")
  public static @Nullable Cont distinct(Machine m, Term witness, Term goal, Cont next) {
    Set<Stored> seen = new HashSet<>();
    return m.call(goal, Cont.of(machine -> seen.add(Snapshot.of(m, witness).key()) ? next : null));
  }

  @Builtin(
      name = "$chunks",
      type = "i -> i -> o -> i -> o",
      effect = ORDERED,
      doc = "findnsols/4, but each full chunk keeps the bindings of its last answer.")
  public static @Nullable Cont chunks(
      Machine m, Term count, Term template, Term goal, Term list, Cont next) {
    long size = Args.natural(count);
    if (size == 0) {
      return m.unify(list, Atom.NIL) ? next : null;
    }
    return new Chunks(size, template, list, next).start(m, goal);
  }

  private static final class Chunks extends Cont {
    private final long size;
    private final Term template;
    private final Term list;
    private final Cont next;
    private final List<Snapshot> found = new ArrayList<>();
    private boolean delivered;

    Chunks(long size, Term template, Term list, Cont next) {
      this.size = size;
      this.template = template;
      this.list = list;
      this.next = next;
    }

    @Nullable Cont start(Machine m, Term goal) {
      m.push(Cont.of(machine -> delivered && found.isEmpty() ? null : deliver(machine)));
      return AnswerScope.count(m, goal, this);
    }

    @Override
    public @Nullable Cont run(Machine m) {
      found.add(Snapshot.of(m, template));
      return found.size() == size ? deliver(m) : null;
    }

    private @Nullable Cont deliver(Machine m) {
      List<Term> items = Snapshot.instances(m, found);
      found.clear();
      delivered = true;
      return m.unify(list, Terms.list(items)) ? next : null;
    }
  }
}
