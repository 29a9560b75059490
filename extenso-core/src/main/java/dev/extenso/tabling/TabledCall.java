package dev.extenso.tabling;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Recursion;
import dev.extenso.core.TableMode;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Solver;
import dev.extenso.machine.Variant;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The code that stands in front of a tabled procedure's clauses. */
public final class TabledCall extends Code {
  private final Procedure procedure;
  private final Mode mode;
  private final boolean allCalls;
  private final boolean tabled;

  private TabledCall(Variant variant, boolean tabled, boolean allCalls) {
    this.procedure = variant.procedure;
    this.mode = variant.mode;
    this.tabled = tabled;
    this.allCalls = allCalls;
  }

  /** The code to put in front of a variant, or null if its calls go straight to its clauses. */
  public static @Nullable Code wrap(Variant variant, SessionState session) {
    Procedure procedure = variant.procedure;
    Mode mode = variant.mode;
    Mode.Tabling how = procedure.table() != null ? Mode.Tabling.ALL_CALLS : mode.tabling(procedure);
    if (how == Mode.Tabling.NONE
        && mode.kind == Mode.Kind.CAUTIOUS
        && CallGraph.mayGainFromTable(procedure)
        && CallGraph.component(procedure).isRecursive()
        && !Recursion.of(procedure).bounded()
        && CallGraph.cause(procedure, session).effect().compareTo(Effect.ORDERED) <= 0) {
      how = Mode.Tabling.OPEN_CALLS;
    }

    return how == Mode.Tabling.NONE && mode.kind != Mode.Kind.GUARDED
        ? null
        : new TabledCall(
            variant, how != Mode.Tabling.NONE, how.compareTo(Mode.Tabling.ALL_CALLS) >= 0);
  }

  @Override
  public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
    if (mode.kind == Mode.Kind.GUARDED) {
      for (int i = 0; i < args.length; i++) {
        if (procedure.inspects(i)) {
          Solver.guard(m, args[i], mode);
        }
      }
    }
    boolean table = allCalls || (tabled && !Recursion.of(procedure).descends(args));
    if (!table
        || (mode.kind == Mode.Kind.CAUTIOUS && procedure.table() == null && mayAct(m, args))) {
      return procedure.variant(mode, Variant.BARE).code.enter(m, args, next);
    }
    // Reading a table calls no clause, yet a loop of such reads must still take turns.
    if (--m.fuel < 0) {
      return m.pause(procedure.variant(mode), args, next);
    }
    List<TableMode> modes = Aggregation.modes(procedure);
    Cont after = modes == null ? next : Aggregation.generalize(m, modes, args, next);
    Struct goal = procedure.goal(args);
    if (modes == null) {
      goal = (Struct) ConstrainedCall.of(m, goal, mode, Variant.BARE);
    }

    if (mode.isComplete() && m.supervisor.get() instanceof TabledSearch search) {
      return search.tables.call(goal, after);
    }
    return NestedSearch.table(m, goal, after);
  }

  private boolean mayAct(Machine m, Term[] args) {
    return CallGraph.effect(procedure.goal(args), m.session).compareTo(Effect.ORDERED) > 0;
  }
}
