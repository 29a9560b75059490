package dev.extenso.search;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Paused;
import dev.extenso.term.Struct;
import org.jspecify.annotations.Nullable;

/**
 * Tries a ground negation as {@code \+} would, for a few steps. Most are decided by then, at the
 * price of a choice point; the goal is pure, so the others can start again as a complete search.
 */
final class QuickNegation extends Cont implements Machine.Supervisor {
  private static final long STEPS = 5_000;

  /** Nested attempts share the outermost one's steps, and only that one starts again. */
  private final QuickNegation outermost;

  final @Nullable Search enclosing;
  private final Struct goal;
  private final Cont next;
  private final Constraints store;
  private final @Nullable Object version;
  private final @Nullable Object conditions;
  private final Choice choice;
  private long deadline;

  private QuickNegation(Machine m, Struct goal, Cont next) {
    this.outermost = m.supervisor.get() instanceof QuickNegation outer ? outer.outermost : this;
    this.enclosing = Search.enclosing(m);
    this.goal = goal;
    this.next = next;
    this.store = Constraints.of(m);
    this.version = store.version();
    this.conditions = store.conditions.get();
    this.deadline = m.steps() + STEPS;
    this.choice = m.push(next);
  }

  static @Nullable Cont attempt(Machine m, Struct goal, Cont next) {
    QuickNegation attempt = new QuickNegation(m, goal, next);
    m.supervisor.set(m, attempt);
    m.hideScheduled();
    return Closure.of(goal).variant(m.mode).code.enter(m, goal.args(), attempt);
  }

  /** The goal has succeeded. */
  @Override
  public @Nullable Cont run(Machine m) {
    if (mayStartAgain() && (store.version() != version || store.conditions.get() != conditions)) {
      return giveUp(m);
    }
    m.cut(choice.previous);
    return null;
  }

  boolean mayStartAgain() {
    return deadline != Long.MAX_VALUE;
  }

  /** Hands the outermost attempt's goal to a complete search. */
  Cont startAgain(Machine m) {
    return outermost.giveUp(m);
  }

  private Cont giveUp(Machine m) {
    m.pop(choice);
    Memory.of(m).slowNegations.add(Closure.of(goal));
    return Negation.search(m, goal, next);
  }

  @Override
  public @Nullable Cont poll(Machine m, Paused call) {
    Pilot.tickEnclosing(enclosing);
    return m.steps() > outermost.deadline ? startAgain(m) : call.proceed(m);
  }

  /** Over a goal with side effects, not/1 is {@code \+}: this attempt is the real thing. */
  @Override
  public @Nullable Cont sideEffect(Machine m) {
    deadline = Long.MAX_VALUE;
    outermost.deadline = Long.MAX_VALUE;
    return enclosing == null ? null : enclosing.sideEffect(m);
  }
}
