package dev.extenso.negation;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Paused;
import dev.extenso.search.Speculation;
import dev.extenso.search.policy.Budgets;
import dev.extenso.term.Struct;
import org.jspecify.annotations.Nullable;

/**
 * Tries a ground negation as {@code \+} would, for a few steps. Most are decided by then, at the
 * price of a choice point; the goal is pure, so the others can start again as a complete search.
 */
final class QuickNegation extends Speculation {

  /** Nested attempts share the outermost one's steps, and only that one starts again. */
  private final QuickNegation outermost;

  private final Struct goal;
  private final Cont next;
  private final Constraints store;
  private final @Nullable Object version;
  private final @Nullable Object conditions;
  private final Choice choice;
  private long deadline;

  private QuickNegation(Machine m, Struct goal, Cont next) {
    super(m);
    this.outermost = m.supervisor.get() instanceof QuickNegation outer ? outer.outermost : this;

    this.goal = goal;
    this.next = next;
    this.store = Constraints.of(m);
    this.version = store.version();
    this.conditions = store.conditions.get();
    this.deadline = m.steps() + Budgets.of(m).quickNegation();
    this.choice = m.push(next);
  }

  static @Nullable Cont attempt(Machine m, Struct goal, Cont next) {
    QuickNegation attempt = new QuickNegation(m, goal, next);
    m.supervisor.set(m, attempt);
    m.hideScheduled();
    return m.descend(Closure.of(goal).variant(m.mode), goal.args(), attempt);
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

  @Override
  public boolean mayStartAgain() {
    return deadline != Long.MAX_VALUE;
  }

  /** Hands the outermost attempt's goal to a complete search. */
  @Override
  public Cont startAgain(Machine m) {
    return outermost.giveUp(m);
  }

  private Cont giveUp(Machine m) {
    m.pop(choice);
    NegationMemory.of(m).slow.add(Closure.of(goal));
    return NegationSearch.ground(m, goal, next);
  }

  @Override
  public @Nullable Cont poll(Machine m, Paused call) {
    if (enclosing != null) {
      enclosing.tick();
    }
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
