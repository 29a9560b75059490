package dev.extenso.builtins.control;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Machine;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps the constraints of thrown terms, which backtracking to a catch/3 would undo. */
final class ConstrainedBalls implements Consumer<PrologError> {
  private static final Functor UNDECIDABLE = Functor.of("undecidable", 2);

  private final Machine m;

  /** Several can be under way, since a cleanup handler may throw while another error passes. */
  private final Map<PrologError, Snapshot> thrown = new WeakHashMap<>();

  private ConstrainedBalls(Machine m) {
    this.m = m;
  }

  static ConstrainedBalls of(Machine m) {
    if (m.beforeUnwinding instanceof ConstrainedBalls known) {
      return known;
    }
    ConstrainedBalls made = new ConstrainedBalls(m);
    m.beforeUnwinding = made;
    return made;
  }

  @Override
  public void accept(PrologError error) {
    Term ball = error.ball();
    // To impose an undecidable goal's constraints would only raise the error again.
    if (Constraints.of(m).version() == null
        || (ball.is(PrologError.ERROR) && ((Struct) ball).arg(0).deref().is(UNDECIDABLE))) {
      return;
    }
    try {
      Snapshot snapshot = Snapshot.of(m, ball);
      if (snapshot.isConstrained()) {
        thrown.putIfAbsent(error, snapshot);
      }
    } catch (PrologError later) {
      // As with a cleanup handler's error, the one already under way comes first.
    }
  }

  /** An error's ball with its constraints, or null if it had none. */
  @Nullable Snapshot take(PrologError error) {
    return thrown.isEmpty() ? null : thrown.remove(error);
  }
}
