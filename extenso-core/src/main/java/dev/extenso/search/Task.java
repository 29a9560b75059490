package dev.extenso.search;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import org.jspecify.annotations.Nullable;

/** A piece of a search that can run on its own. */
public abstract class Task {
  /** What tasks find answers for. */
  public interface Subgoal {
    /** Whether more work on it would be wasted. */
    boolean isProved();
  }

  public final Subgoal owner;

  protected Task(Subgoal owner) {
    this.owner = owner;
  }

  /** Installs this task's bindings and choice points, and returns what to run. */
  protected abstract @Nullable Cont start(Scheduler scheduler, Machine m);

  /** The task to run when this one's place in the queue comes up, or null if there is none. */
  protected @Nullable Task take() {
    return this;
  }

  /** Whether it may run only when all newer tasks are done. A turn drops it instead. */
  protected boolean waitsForNewer() {
    return false;
  }
}
