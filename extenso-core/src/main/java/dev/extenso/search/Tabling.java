package dev.extenso.search;

import dev.extenso.core.TableMode;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Solver;
import dev.extenso.machine.Variant;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The code that stands in front of a tabled procedure's clauses. */
public final class Tabling extends Code {
  private final Procedure procedure;
  private final Mode mode;
  private final boolean allCalls;
  private final boolean tabled;

  private Tabling(Variant variant, boolean tabled, boolean allCalls) {
    this.procedure = variant.procedure;
    this.mode = variant.mode;
    this.tabled = tabled;
    this.allCalls = allCalls;
  }

  /** The code to put in front of a variant, or null if its calls go straight to its clauses. */
  public static @Nullable Code wrap(Variant variant, Machine m) {
    Procedure procedure = variant.procedure;
    Mode mode = variant.mode;
    Mode.Tabling how = procedure.table() != null ? Mode.Tabling.ALL_CALLS : mode.tabling(procedure);
    if (how == Mode.Tabling.NONE
        && mode.kind == Mode.Kind.CAUTIOUS
        && !procedure.isLeaf()
        && !procedure.recursion().bounded()
        && m.session.procedures.effect(procedure, m.session).compareTo(Effect.ORDERED) <= 0) {
      how = Mode.Tabling.OPEN_CALLS;
    }
    boolean checks =
        mode.kind == Mode.Kind.GUARDED
            || (mode.kind == Mode.Kind.GROUNDING && (!procedure.isLeaf() || inspects(procedure)));
    return how == Mode.Tabling.NONE && !checks
        ? null
        : new Tabling(variant, how != Mode.Tabling.NONE, how == Mode.Tabling.ALL_CALLS);
  }

  private static boolean inspects(Procedure procedure) {
    return IntStream.range(0, procedure.name.arity).anyMatch(procedure::inspects);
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
    if (mode.kind == Mode.Kind.GROUNDING) {
      Grounding.refuseCut(procedure, args);
    }
    boolean table =
        allCalls
            || (tabled && !procedure.recursion().descends(args))
            || (mode.kind == Mode.Kind.GROUNDING && Grounding.assumes(args));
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
    boolean grounding = mode.kind == Mode.Kind.GROUNDING;
    if (modes == null && !grounding) {
      goal = (Struct) Premised.of(m, goal, mode, Variant.BARE);
    }
    // Grounding completes no table, so it would see values that are improved on later.
    boolean apart = modes != null && grounding;
    if (apart && Grounding.assumes(args)) {
      throw new Grounding.Ordered();
    }
    if (mode.isComplete() && !apart && m.supervisor.get() instanceof Search search) {
      return search.tables.call(goal, after);
    }
    return Nested.table(m, goal, after);
  }

  private static boolean mayAct(Machine m, Term[] args) {
    return Nested.effect(m, Search.template(Arrays.asList(args)), false).compareTo(Effect.ORDERED)
        > 0;
  }
}
