package dev.extenso.answer;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.extenso.engine.Engine;
import dev.extenso.engine.Plan;
import dev.extenso.library.Catalog;
import dev.extenso.load.GoalReader;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Loader;
import dev.extenso.load.Programs;
import dev.extenso.load.SourceFiles;
import dev.extenso.machine.Host;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Settings;
import dev.extenso.search.policy.Budgets;
import dev.extenso.text.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Runs goals against one program, down to the text of their answers. */
public final class Queries {
  private static final long STEPS = 100_000_000;

  private final LoadedProgram program;
  private final Engine engine;
  private final Budgets budgets;

  public Queries(String text) {
    this(text, Settings.DEFAULT, Budgets.DEFAULT);
  }

  public Queries(String text, Settings settings, Budgets budgets) {
    this.budgets = budgets;
    Catalog library = Catalog.standard();
    program = new Loader(library, SourceFiles.DENIED).addSource(Sources.of("p", text)).load();
    assertFalse(program.hasErrors(), Programs.messages(program.diagnostics()).toString());
    engine = new Engine(library, program.definitions(), Map.of(), program::mentions, settings);
  }

  /** At most so many answers. */
  public List<String> answers(String goal, int most) {
    GoalReader.Checked checked = program.query(goal);
    assertNotNull(checked.query(), goal + Programs.messages(checked.diagnostics()));
    Plan plan =
        engine.plan(
            checked.query(),
            Set.of(),
            Plan.Strategy.AUTO,
            null,
            name -> LoadedProgram.mentions(checked.query(), name));
    SessionState session = engine.newSession(Host.sandbox());
    session.set(Budgets.class, budgets);
    LimitGuard limits = new LimitGuard(LimitGuard.NONE, STEPS, LimitGuard.NONE);
    List<String> texts = new ArrayList<>();
    try (ReportedAnswers answers =
        new ReportedAnswers(
            engine, plan.reported(), plan.solve(session, limits, Map.of()), session, limits)) {
      for (ReportedAnswer next = answers.next(); next != null; next = answers.next()) {
        texts.add(next.toString());
        if (texts.size() == most) {
          break;
        }
      }
    }
    return texts;
  }
}
