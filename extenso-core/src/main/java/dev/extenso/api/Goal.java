package dev.extenso.api;

import dev.extenso.core.GoalClause;
import dev.extenso.engine.Engine;
import dev.extenso.engine.Plan;
import dev.extenso.load.LoadedProgram;
import dev.extenso.rules.Request;
import dev.extenso.term.Atom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A checked goal, with the engine's plans for it. The copies of a {@link Query} share one. */
final class Goal implements Predicate<Atom> {
  final GoalClause core;
  final List<Diagnostic> warnings;
  private final Map<List<Object>, Plan> plans = new HashMap<>();

  Goal(GoalClause core, List<Diagnostic> warnings) {
    this.core = core;
    this.warnings = warnings;
  }

  synchronized Plan plan(
      Engine engine, Set<String> parameters, Plan.Strategy strategy, @Nullable Request request) {
    List<?> asked =
        request == null
            ? List.of()
            : Arrays.asList(request.criterion(), request.cost(), request.anyOrder());
    List<Object> key = List.of(strategy, asked, Set.copyOf(parameters));
    Plan plan = plans.get(key);
    if (plan == null) {
      plan = engine.plan(core, parameters, strategy, request, this);
      plans.put(key, plan);
    }
    return plan;
  }

  /** Whether the goal mentions an atom. */
  @Override
  public boolean test(Atom name) {
    return LoadedProgram.mentions(core, name);
  }
}
