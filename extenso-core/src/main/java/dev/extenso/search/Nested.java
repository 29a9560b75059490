package dev.extenso.search;

import dev.extenso.constraint.Settling;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A complete search inside a part of a query that runs in Prolog's order. */
public final class Nested extends Search {
  private final Struct template;
  private final Cont next;

  /** The answers so far, if all are wanted before the first is used. */
  private final @Nullable List<TableAnswer> collected;

  private Nested(Machine m, Term goal, Struct template, boolean collect, Cont next) {
    super(
        m,
        start(goal, template),
        effect(m, goal, true) == Effect.SIDE_EFFECT ? Mode.Kind.CAUTIOUS : Mode.Kind.COMPLETE);
    this.template = template;
    this.next = next;
    this.collected = collect ? new ArrayList<>() : null;
  }

  /** {@code complete/1}: gives the goal's answers as they are found. */
  public static @Nullable Cont complete(Machine m, Term goal, Mode mode, Cont next) {
    if (mode.isComplete()) {
      return MetaCall.call(m, goal, MetaCall.NONE, mode, next);
    }
    // The steps of a search inside it would escape a quick negation's limit.
    if (m.supervisor.get() instanceof QuickNegation attempt
        && attempt.mayStartAgain()
        && !m.isNested()) {
      return attempt.startAgain(m);
    }
    Term whole = Premised.of(m, goal, mode, 0);
    return new Nested(m, whole, template(Terms.variables(whole)), false, next).checked(goal);
  }

  /** Completes a declared table, then gives its answers: a cut cannot leave it half done. */
  static @Nullable Cont table(Machine m, Struct goal, Cont next) {
    Tables.Call call = Tables.Call.of(goal);
    Table known = Memory.of(m).find(call.key());
    if (known != null) {
      return new AnswerConsumer(known, known, call.template(), false, next).read(m, false);
    }
    return new Nested(m, goal, call.template(), true, next).checked(goal);
  }

  private Cont checked(Term goal) {
    if (repeats()) {
      // The cycle may pass through a negation that was only being tried in Prolog's order.
      QuickNegation attempt = outermostAttempt();
      if (attempt != null && !m.isNested()) {
        return attempt.startAgain(m);
      }
      throw PrologError.undecidable(
          goal, "it depends on its own answers through a cut, a condition, catch/3 or findall/3");
    }
    return begin();
  }

  /**
   * The most that a goal, and the predicates given to it, can do.
   *
   * @param called false to look at the arguments alone
   */
  static Effect effect(Machine m, Term goal, boolean called) {
    Effect most = Effect.PURE;
    if (called && !Closure.is(goal.deref())) {
      return Effect.RUNTIME_GOAL;
    }
    ArrayDeque<Struct> values = new ArrayDeque<>(2);
    for (Struct value = (Struct) goal.deref(); value != null; value = values.poll()) {
      if (Closure.is(value)) {
        Effect own = m.session.procedures.effect(Closure.of(value), m.session);
        most = own.compareTo(most) > 0 ? own : most;
      }
      Closure.addCaptured(value, values);
    }
    return most;
  }

  @Override
  protected Settling.Level settling() {
    return Settling.Level.HIDDEN_GOALS;
  }

  @Override
  protected @Nullable Cont answer(TableAnswer answer) {
    if (collected != null) {
      collected.add(answer);
      return null;
    }
    if (isExhausted() || (template.arity() == 0 && mode.kind != Mode.Kind.CAUTIOUS)) {
      tables.keepProved();
      leave();
    } else {
      pause();
      m.push(Cont.of(again -> resume()));
    }
    return answer.deliver(m, template) ? next : Cont.FAIL;
  }

  @Override
  protected @Nullable Cont exhausted() {
    if (collected == null) {
      return null;
    }
    Table table = new Table(0, root.call, null);
    table.answers.addAll(collected);
    table.finish();
    return new AnswerConsumer(table, table, template, false, next).read(m, false);
  }
}
