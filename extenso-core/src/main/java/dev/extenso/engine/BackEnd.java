package dev.extenso.engine;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Component;
import dev.extenso.analysis.Recursion;
import dev.extenso.codegen.BytecodeCompiler;
import dev.extenso.machine.Code;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import dev.extenso.optimize.Compiled;
import dev.extenso.optimize.Deciding;
import dev.extenso.optimize.IndexedRules;
import dev.extenso.optimize.Inliner;
import dev.extenso.optimize.Interpreter;
import dev.extenso.optimize.Linker;
import dev.extenso.optimize.RuntimeSpecialization;
import dev.extenso.optimize.Specializer;
import dev.extenso.rescue.RecursionEntry;
import dev.extenso.rules.Context;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.tabling.TabledCall;
import java.util.ArrayList;
import java.util.List;

/**
 * The phases between a typed clause and running code, in order. Each runs when it is first needed.
 *
 * <ol>
 *   <li>{@link Lowering} makes flat rules of a procedure's clauses.
 *   <li>{@link #optimize} specialises their calls, unfolds short ones and moves unifications.
 *   <li>{@link CallGraph} finds what they reach.
 *   <li>{@link #front} puts before a variant what its search needs: a table, a choice of copy, or a
 *       mark for the rescue.
 *   <li>{@link #link} hands to the solver what only that can answer, binds each call of its clauses
 *       to a variant, and interprets them.
 *   <li>{@link BytecodeCompiler} compiles those that have become hot.
 * </ol>
 */
final class BackEnd implements Context.Phases {
  private final Settings settings;
  private final Compiled.Compiler compiler;
  final Context context;

  BackEnd(Procedures procedures, Settings settings) {
    this.settings = settings;
    this.compiler = new BytecodeCompiler(settings);
    this.context = new Context(procedures, this);
  }

  @Override
  public Rule optimize(Rule rule) {
    return optimize(rule, false);
  }

  private Rule optimize(Rule rule, boolean wakes) {
    Rule special = Specializer.rule(context, Deciding.withoutUncertainMarks(rule));
    Rule unfolded = Inliner.rule(context, special);
    return settings.uses(Settings.Optimization.HEAD_UNIFICATION)
        ? unfolded.withUnificationsInHead(wakes)
        : unfolded;
  }

  /** The code of a variant of any procedure. */
  Code front(Variant variant, SessionState session) {
    Procedure procedure = variant.procedure;
    Code table =
        (variant.fresh & (Variant.BARE | Variant.GENERIC)) == 0
            ? TabledCall.wrap(variant, session)
            : null;
    if (table != null) {
      return table;
    }
    Code choice =
        procedure instanceof RuleProcedure rules ? RuntimeSpecialization.of(rules, variant) : null;
    if (choice != null) {
      return choice;
    }
    if (!variant.mode.isComplete()
        && (variant.fresh & Variant.INNER) == 0
        && CallGraph.mayEnterLoop(procedure, variant.fresh)) {
      return RecursionEntry.before(procedure.variant(variant.mode, variant.fresh | Variant.INNER));
    }
    if (isWatched(procedure, variant.mode)) {
      variant.consumed = Recursion.of(procedure).consumed(variant.fresh);
      variant.bit = procedure.bit(variant.mode);
    }
    return procedure.link(variant);
  }

  /**
   * Whether its calls are sampled. In Prolog's order the library's loops, such as repeat/0, are
   * meant.
   */
  private static boolean isWatched(Procedure procedure, Mode mode) {
    if (procedure.table() != null
        || (!mode.isComplete() && procedure.inLibrary())
        || !CallGraph.mayGainFromTable(procedure)) {
      return false;
    }
    Component component = CallGraph.component(procedure);
    return mode.isComplete() || (component.isRecursive() && !component.acts());
  }

  @Override
  public Code link(RuleProcedure procedure, Variant variant) {
    boolean guarded = variant.mode.kind == Mode.Kind.GUARDED;
    boolean wakes = variant.mode.waking == Mode.Waking.ALWAYS;
    List<Rule> written = procedure.rules();
    List<Rule> rules = new ArrayList<>(guarded ? written : procedure.optimized());
    for (int i = 0; i < rules.size(); i++) {
      Rule deciding = Deciding.rule(procedure, written.get(i));
      if (wakes || deciding != written.get(i)) {
        rules.set(i, guarded ? deciding : optimize(deciding, wakes));
      }
    }
    if (IndexedRules.suits(rules)) {
      return new IndexedRules(procedure, variant);
    }
    return new Interpreter(
        compiler, settings.compileAfter(), variant, Linker.link(procedure, rules, variant));
  }
}
