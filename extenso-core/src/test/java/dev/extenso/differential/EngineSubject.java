package dev.extenso.differential;

import dev.extenso.answer.ReportedAnswer;
import dev.extenso.answer.ReportedAnswers;
import dev.extenso.api.TunedEngine;
import dev.extenso.api.TunedEngine.Patience;
import dev.extenso.core.GoalClause;
import dev.extenso.engine.Engine;
import dev.extenso.engine.Plan;
import dev.extenso.library.Catalog;
import dev.extenso.load.LoadedProgram;
import dev.extenso.machine.Host;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Settings.Optimization;
import dev.extenso.machine.Stopped;
import dev.extenso.rules.Criterion;
import dev.extenso.rules.Request;
import dev.extenso.search.policy.Budgets;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The engine under some settings. Its answers are taken as the command line prints them. */
record EngineSubject(TunedEngine tuned) implements Subject {
  static final Subject INTERPRETED =
      new EngineSubject(new TunedEngine(Patience.DEFAULT, Settings.NEVER, 0));
  static final Subject COMPILED = new EngineSubject(new TunedEngine(Patience.DEFAULT, 0, 0));

  /** Small programs reach the code for long searches, and are compiled in mid-run. */
  static final Subject IMPATIENT = new EngineSubject(new TunedEngine(Patience.LEAST, 3, 0));

  private static final Functor UNDECIDABLE = Functor.of("undecidable", 2);
  private static final long STEPS_IF_ENDLESS = 10_000;
  private static final long STEPS_TO_END = Long.getLong("differential.steps", 10_000_000);

  /** A safety net for steps that are slow. A long run cannot afford a wide one. */
  private static final long NANOSECONDS = Long.getLong("differential.millis", 10_000) * 1_000_000;

  static Subject without(Optimization optimization) {
    return new EngineSubject(new TunedEngine(Patience.DEFAULT, 0, Set.of(optimization), 0));
  }

  static Subject withRandomBudgets(long seed) {
    return new EngineSubject(new TunedEngine(Patience.RANDOM, Settings.NEVER, seed));
  }

  @Override
  public String name() {
    return tuned.toString();
  }

  @Override
  public boolean isEngine() {
    return true;
  }

  @Override
  public boolean takesShortTurns() {
    return tuned.patience() == Patience.LEAST;
  }

  @Override
  public Ending run(
      Checked program,
      String goal,
      Family family,
      Allowance allowance,
      Predicate<String> listener) {
    LoadedProgram loaded = program.loaded();
    Engine engine =
        new Engine(
            Catalog.standard(), loaded.definitions(), Map.of(), loaded::mentions, tuned.settings());
    GoalClause query = program.query(goal);
    Request request = family.isMinimal() ? new Request(Criterion.MINIMAL, null, false) : null;
    Plan plan =
        engine.plan(
            query,
            Set.of(),
            Plan.Strategy.AUTO,
            request,
            name -> LoadedProgram.mentions(query, name));
    SessionState session = engine.newSession(Host.sandbox());
    session.set(Budgets.class, tuned.budgets());
    LimitGuard limits =
        allowance == Allowance.GENEROUS
            ? new LimitGuard(NANOSECONDS, STEPS_TO_END, LimitGuard.NONE)
            : new LimitGuard(NANOSECONDS / 4, STEPS_IF_ENDLESS, LimitGuard.NONE);
    try (ReportedAnswers answers =
        new ReportedAnswers(
            engine, plan.reported(), plan.solve(session, limits, Map.of()), session, limits)) {
      for (ReportedAnswer answer = answers.next(); answer != null; answer = answers.next()) {
        if (!listener.test(answer.toString())) {
          return Ending.CUT_SHORT;
        }
      }
      return Ending.EXHAUSTED;
    } catch (Stopped limit) {
      return limit.reason == Stopped.Reason.STEPS ? Ending.OUT_OF_STEPS : Ending.CUT_SHORT;
    } catch (PrologError error) {
      // Whether that is a fault is for the trial to say: in an endless search, terms can double in
      // size at every step.
      if (error.ball().toString().startsWith("error(resource_error(memory)")) {
        return Ending.CUT_SHORT;
      }
      // No generated program has a cut, so that is never the reason.
      if (family.hasNegation()
          && error.ball() instanceof Struct ball
          && ball.arg(0).is(UNDECIDABLE)
          && !((Struct) ball.arg(0)).arg(1).toString().contains("a cut")) {
        return Ending.UNDECIDED;
      }
      throw new IllegalStateException(error.ball().toString(), error);
    }
  }
}
