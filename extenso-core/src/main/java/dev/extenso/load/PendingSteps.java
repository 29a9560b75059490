package dev.extenso.load;

import dev.extenso.core.GoalClause;
import dev.extenso.syntax.Node;
import dev.extenso.term.Term;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.types.Checker;
import dev.extenso.types.TypedProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The steps of a program that is still being read. Goals are checked once all of it is known. */
final class PendingSteps {
  enum Kind {
    RUN,
    ANSWER,
    MAIN
  }

  /** A goal, and the dynamic clauses that come before it. */
  private record Entry(List<Term> before, Kind kind, Node goal, boolean paper) {}

  private final Checker checker;
  private final List<Entry> entries = new ArrayList<>();
  private List<Term> clauses = new ArrayList<>();
  private @Nullable Entry main;

  PendingSteps(Checker checker) {
    this.checker = checker;
  }

  void addClauses(List<Term> more) {
    if (!more.isEmpty()) {
      clauses.addAll(more);
    }
  }

  void add(Kind kind, Node goal, boolean paper) {
    checker.noteGoal(goal);
    if (kind == Kind.MAIN) {
      main = new Entry(List.of(), kind, goal, paper);
    } else {
      entries.add(new Entry(clauses, kind, goal, paper));
      clauses = new ArrayList<>();
    }
  }

  List<LoadStep> steps(TypedProgram program, List<SourceDiagnostic> diagnostics) {
    List<LoadStep> steps = new ArrayList<>();
    for (Entry entry : entries) {
      addAsserts(entry.before(), steps);
      addGoal(entry, program, steps, diagnostics);
    }
    addAsserts(clauses, steps);
    if (main != null) {
      addGoal(main, program, steps, diagnostics);
    }
    return List.copyOf(steps);
  }

  private static void addAsserts(List<Term> clauses, List<LoadStep> steps) {
    for (Term clause : clauses) {
      steps.add(new LoadStep.Assert(clause));
    }
  }

  private static void addGoal(
      Entry entry, TypedProgram program, List<LoadStep> steps, List<SourceDiagnostic> diagnostics) {
    boolean answer = entry.kind() == Kind.ANSWER;
    TypedProgram.Setting setting =
        new TypedProgram.Setting(entry.paper(), answer, Map.of(), Set.of());
    GoalClause goal = program.query(entry.goal(), setting, diagnostics);
    if (goal != null && answer) {
      steps.add(new LoadStep.Answer(goal));
    } else if (goal != null) {
      steps.add(entry.kind() == Kind.MAIN ? new LoadStep.Main(goal) : new LoadStep.Run(goal));
    }
  }
}
