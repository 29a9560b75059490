package dev.extenso.engine;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Cause;
import dev.extenso.builtins.tracing.Debugger;
import dev.extenso.builtins.tracing.TraceWalk;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Variable;
import dev.extenso.machine.Effect;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.SessionState;
import dev.extenso.rescue.LoopMonitor;
import dev.extenso.rules.Lowering;
import dev.extenso.rules.Origin;
import dev.extenso.rules.Request;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.source.SourceProgram;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A query that is ready to run, any number of times and on any number of threads. */
public final class Plan {
  /** How a query is searched. */
  public enum Strategy {
    /** Completely, unless it can reach a side effect or a goal built at run time. */
    AUTO,
    /** In Prolog's order, and not even a certain loop is rescued. */
    PROLOG,
    /** Starting in Prolog's order, as a directive does. */
    DIRECTIVE
  }

  private final RuleProcedure procedure;
  private final List<Variable> visible = new ArrayList<>();
  private final List<Variable> reported = new ArrayList<>();
  private final Strategy strategy;
  private final Mode mode;
  private final boolean solves;
  private final GoalClause query;

  /** Whether the program or the query mentions something that starts the tracer. */
  private final boolean namesTracer;

  Plan(
      ProcedureTable procedures,
      GoalClause query,
      Set<String> parameters,
      Strategy strategy,
      @Nullable Request request,
      Mode mode,
      boolean namesTracer) {
    this.solves = request != null;
    this.namesTracer = namesTracer;
    this.query = query;
    for (Variable variable : query.variables()) {
      if (parameters.contains(variable.name())) {
        visible.add(variable);
      } else if (!variable.name().startsWith("_")) {
        visible.add(variable);
        reported.add(variable);
      }
    }

    this.strategy = solves ? Strategy.AUTO : strategy;
    this.mode = mode;
    this.procedure = Lowering.query(procedures.context, Origin.query(), query, visible, request);
  }

  /** The variables that {@link Solution#values} are the values of. */
  public List<Variable> reported() {
    return reported;
  }

  /**
   * Starts the query. Nothing runs until the first answer is asked for.
   *
   * @param arguments a term for each parameter; its slots, if any, are shared between parameters
   */
  public Solutions solve(SessionState session, LimitGuard limits, Map<String, Term> arguments) {
    Term[] args = new Term[visible.size()];
    List<Term> outputs = new ArrayList<>();
    for (int i = 0; i < args.length; i++) {
      Term given = arguments.get(visible.get(i).name());
      args[i] = given == null ? new Slot(-1 - i) : given;
      if (given == null) {
        outputs.add(args[i]);
      }
    }
    Struct goal = procedure.goal(args);
    boolean traced =
        !solves
            && (namesTracer || session.state(Debugger.class) != null)
            && TraceWalk.concerns(goal, session);
    if (traced) {
      SourceProgram source = new SourceProgram(procedure.context, session);
      goal = TraceWalk.around(source, source.query(query, visible).goal(args));
    }
    boolean ordered = traced || strategy == Strategy.PROLOG || strategy == Strategy.DIRECTIVE;
    Cause cause = ordered ? Cause.NONE : CallGraph.cause(procedure, session);
    boolean complete = !ordered && cause.effect().compareTo(Effect.ORDERED) <= 0;
    Struct question = Struct.of(Functor.MINUS, goal, TabledSearch.template(outputs));
    Machine m = new Machine(session, limits, mode);
    m.monitor = strategy == Strategy.PROLOG ? null : new LoopMonitor(m);
    return new Solutions(m, question, complete || solves ? null : cause);
  }
}
