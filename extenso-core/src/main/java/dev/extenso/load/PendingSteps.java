package dev.extenso.load;

import dev.extenso.core.GoalClause;
import dev.extenso.syntax.Node;
import dev.extenso.term.Term;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.types.TypedProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a program that have been read and not taken. Their goals are checked when they are.
 */
final class PendingSteps {
  enum Kind {
    RUN,
    ANSWER,
    MAIN
  }

  /** A goal, and the dynamic clauses that come before it. */
  record Entry(List<Term> before, Kind kind, Node goal, boolean paper, LoadPlace place) {
    Entry alone() {
      return new Entry(List.of(), kind, goal, paper, place);
    }

    /** Null if the goal has errors. */
    @Nullable LoadStep check(TypedProgram program, List<SourceDiagnostic> diagnostics) {
      TypedProgram.Setting setting =
          new TypedProgram.Setting(paper, kind == Kind.ANSWER, Map.of(), Set.of(), place.context());
      GoalClause checked = program.query(goal, setting, diagnostics);
      if (checked == null) {
        return null;
      } else if (kind == Kind.ANSWER) {
        return new LoadStep.Answer(checked, place);
      }
      return kind == Kind.MAIN ? new LoadStep.Main(checked) : new LoadStep.Run(checked, place);
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  /** The goals that were passed over, because they need what had not been read yet. */
  private final List<Entry> deferred = new ArrayList<>();

  private List<Term> clauses = new ArrayList<>();
  private @Nullable Entry main;

  void addClauses(List<Term> more) {
    if (!more.isEmpty()) {
      clauses.addAll(more);
    }
  }

  void add(Kind kind, Node goal, boolean paper, LoadPlace place) {
    if (kind == Kind.MAIN) {
      main = new Entry(List.of(), kind, goal, paper, place);
    } else {
      entries.add(new Entry(takeClauses(), kind, goal, paper, place));
    }
  }

  List<Entry> takeEntries() {
    List<Entry> taken = List.copyOf(entries);
    entries.clear();
    return taken;
  }

  /** The dynamic clauses after the last goal. */
  List<Term> takeClauses() {
    List<Term> taken = clauses;
    clauses = new ArrayList<>();
    return taken;
  }

  void defer(Entry entry) {
    deferred.add(entry.alone());
  }

  boolean hasDeferred() {
    return !deferred.isEmpty();
  }

  /** All that is left, once the whole program is known. */
  List<LoadStep> steps(TypedProgram program, List<SourceDiagnostic> diagnostics) {
    List<LoadStep> steps = new ArrayList<>();
    List<Entry> all = new ArrayList<>(deferred);
    all.addAll(entries);
    for (Entry entry : all) {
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
    LoadStep step = entry.check(program, diagnostics);
    if (step != null) {
      steps.add(step);
    }
  }
}
