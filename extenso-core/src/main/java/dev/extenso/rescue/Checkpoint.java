package dev.extenso.rescue;

import dev.extenso.analysis.CallGraph;
import dev.extenso.machine.Change;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A choice point that stands for a goal in Prolog's order, so that the goal can start again. */
abstract class Checkpoint extends Choice implements Change {
  /** False while the goal has given an answer and has not been backtracked into. */
  private boolean running = true;

  /** The goal, as it is once the machine has backtracked to here. */
  abstract Term goal();

  final void open(Machine m) {
    m.link(this, m.trailTop, m.attempt(), false);
  }

  /** The goal has an answer. If it left no choice point, this one goes too. */
  final void exit(Machine m) {
    if (m.top == this) {
      m.cut(previous);
    } else {
      running = false;
      m.trail(this);
    }
  }

  final boolean isRunning() {
    return running;
  }

  /** Whether no side effect has happened since the goal began, and it can reach none. */
  final boolean isPure(Machine m) {
    return m.lastEffect < stamp && !CallGraph.acts(goal(), m.session);
  }

  /** The checkpoints, innermost first, as far as the running search reaches. */
  static List<Checkpoint> all(Machine m) {
    List<Checkpoint> found = new ArrayList<>();
    for (Choice choice = m.top;
        choice != choice.previous && !(choice.alternative instanceof Machine.Fence);
        choice = choice.previous) {
      if (choice instanceof Checkpoint checkpoint) {
        found.add(checkpoint);
      }
    }
    return found;
  }

  static List<Checkpoint> running(Machine m) {
    List<Checkpoint> found = all(m);
    found.removeIf(checkpoint -> !checkpoint.running);
    return found;
  }

  /** Whether a choice point has been neither cut nor used, and belongs to the running branch. */
  static boolean isOnStack(Machine m, Choice sought) {
    Choice choice = m.top;
    while (choice.stamp > sought.stamp) {
      choice = choice.previous;
    }
    return choice == sought;
  }

  @Override
  public void undo() {
    running = true;
  }

  @Override
  public final @Nullable Object capture() {
    return null;
  }

  @Override
  public final void redo(@Nullable Object captured) {
    running = false;
  }

  @Override
  public final boolean needless(long mark) {
    return mark < stamp;
  }
}
