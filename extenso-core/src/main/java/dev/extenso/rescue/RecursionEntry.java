package dev.extenso.rescue;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Component;
import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.search.policy.Sampler;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The call by which Prolog's order entered a recursion, or pure code that reaches one. A loop is
 * noticed many calls deep, and only from here can each answer be given once.
 */
public final class RecursionEntry extends Checkpoint {
  private final Procedure procedure;
  private final Term[] args;
  final Component component;
  final Cont next;

  /** Whether a later call of the same recursion has had to be rescued. */
  boolean fedLoop;

  private long answers;
  private long due;

  /** Set while a sample of this call's own recursion is due. */
  private @Nullable LoopMonitor watcher;

  private RecursionEntry(Procedure procedure, Component component, Term[] args, Cont next) {
    this.procedure = procedure;
    this.component = component;
    this.args = args;
    this.next = next;
  }

  /** The code that marks the entry and then calls a variant of a recursive procedure. */
  public static Code before(Variant inner) {
    Component component = CallGraph.component(inner.procedure);
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        return inner.code.enter(m, args, mark(m, inner.procedure, component, args, next));
      }
    };
  }

  /** Marks the entry of a call that is about to be made, and returns the continuation for it. */
  public static Cont mark(
      Machine m, Procedure procedure, Component component, Term[] args, Cont next) {
    // A checkpoint would keep all that the goal reads of a lazy list.
    if (m.monitor == null
        || m.lazyInput.get() != null
        || (m.mode.waking == Mode.Waking.ALWAYS && Constraints.of(m).version() != null)) {
      return next;
    }
    // A last call within the same recursion stays one.
    for (Cont rest = Sampler.beyond(next);
        rest instanceof Exit exit;
        rest = Sampler.beyond(exit.entry.next)) {
      if (exit.entry.component == component) {
        return next;
      }
    }
    RecursionEntry entry = new RecursionEntry(procedure, component, args, next);
    entry.open(m);
    return new Exit(entry);
  }

  @Override
  Term goal() {
    return procedure.goal(args.clone());
  }

  /** The call is backtracked into. */
  @Override
  public void undo() {
    super.undo();
    if (watcher != null) {
      watcher.favour(this, procedure);
    }
  }

  /** The next sample is due when the answers have doubled. */
  void sampled() {
    watcher = null;
    due = 2 * answers;
  }

  private static final class Exit extends Cont {
    final RecursionEntry entry;

    Exit(RecursionEntry entry) {
      this.entry = entry;
    }

    @Override
    public Cont run(Machine m) {
      if (entry.component.isRecursive()
          && m.monitor instanceof LoopMonitor monitor
          && ++entry.answers >= Math.max(entry.due, monitor.fertile)) {
        entry.watcher = monitor;
      }
      entry.exit(m);
      return entry.next;
    }
  }
}
