package dev.extenso.load;

import dev.extenso.core.Definition;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.syntax.Operator;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Sources;
import dev.extenso.types.Checker;
import dev.extenso.types.Inventory;
import dev.extenso.types.Mentions;
import dev.extenso.types.TypedProgram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A program that has been read and checked. It never changes, so threads can share it. */
public final class LoadedProgram {
  final TypedProgram typed;
  private final List<SourceDiagnostic> diagnostics;
  private final List<LoadStep> steps;
  private final Stage.Syntax syntax;
  private final List<Operator> hidden;
  private final DialectWatch dialect;
  private final boolean guessed;
  private volatile @Nullable Mentions inSteps;

  LoadedProgram(
      TypedProgram typed,
      List<SourceDiagnostic> diagnostics,
      List<LoadStep> steps,
      Stage.Syntax syntax,
      List<Operator> hidden,
      DialectWatch dialect,
      boolean guessed) {
    this.typed = typed;
    this.diagnostics = diagnostics;
    this.steps = steps;
    this.syntax = syntax;
    this.hidden = hidden;
    this.dialect = dialect;
    this.guessed = guessed;
  }

  /** A program with no text. */
  public static LoadedProgram empty(Signatures library, Modules modules) {
    Stage.Syntax syntax = new Stage.Syntax(new Operators(), Quotes.STRING, Quotes.CODES);
    return new LoadedProgram(
        Checker.empty(library, modules),
        List.of(),
        List.of(),
        syntax,
        List.of(),
        new DialectWatch(),
        false);
  }

  /** This program as a session has it that has loaded more, for checking goals. */
  public LoadedProgram extendedBy(Modules modules, Inventory session) {
    return new LoadedProgram(
        Checker.checkAll(typed.library(), modules, session),
        diagnostics,
        steps,
        syntax,
        hidden,
        dialect,
        guessed);
  }

  /** What its names mean. The table must not be changed. */
  public Modules modules() {
    return typed.modules();
  }

  /** Whether it was read without running a goal that decides what its clauses are. */
  public boolean isGuessed() {
    return guessed;
  }

  /** The note that its text calls for, if SWI-Prolog may give it another result. */
  public @Nullable String dialectNote() {
    return dialect.note();
  }

  /** The note that {@code not/1} with an unbound variable would call for, if any. */
  public @Nullable String negationNote() {
    return dialect.negationNote();
  }

  /** In the order in which they first appear. A predicate that has an error is left out. */
  public List<Definition> definitions() {
    return typed.definitions();
  }

  public @Nullable Definition definition(Functor name) {
    return typed.definition(name);
  }

  /** Errors and warnings, in the order of the text. */
  public List<SourceDiagnostic> diagnostics() {
    return diagnostics;
  }

  /** Whether the program is rejected, and must not be run. */
  public boolean hasErrors() {
    for (SourceDiagnostic diagnostic : diagnostics) {
      if (diagnostic.isError()) {
        return true;
      }
    }
    return false;
  }

  /** What the engine does, in order, to finish loading. */
  public List<LoadStep> steps() {
    return steps;
  }

  /** A copy of the operators as the program's text left them. */
  public Operators operators() {
    return syntax.operators().copy();
  }

  public Quotes doubleQuotes() {
    return syntax.doubleQuotes();
  }

  public Quotes backQuotes() {
    return syntax.backQuotes();
  }

  /** Checks a goal with the program's own operators and flags. */
  public GoalReader.Checked query(String text) {
    return goals().query(Sources.of("goal", text));
  }

  /** A new reader of goals, which starts with the program's operators and flags. */
  public GoalReader goals() {
    return new GoalReader(typed, syntax.operators(), hidden, doubleQuotes(), backQuotes());
  }

  /** The predicate that an unknown one was probably meant to be. */
  public @Nullable Functor nearest(Functor unknown) {
    return typed.nearest(unknown);
  }

  /** Whether a clause or a directive has this name on a predicate or on a structure. */
  public boolean mentions(Atom name) {
    Mentions mentions = inSteps;
    if (mentions == null) {
      mentions = new Mentions();
      for (LoadStep step : steps) {
        if (step instanceof LoadStep.Assert added) {
          mentions.add(added.clause());
        } else if (step instanceof LoadStep.Run run) {
          mentions.add(run.goal().goal());
        } else if (step instanceof LoadStep.Answer answer) {
          mentions.add(answer.goal().goal());
        } else if (step instanceof LoadStep.Main main) {
          mentions.add(main.goal().goal());
        }
      }
      inSteps = mentions;
    }
    return mentions.contains(name) || typed.mentions().contains(name);
  }

  /** Whether a goal has this name on a predicate or on a structure. */
  public static boolean mentions(GoalClause query, Atom name) {
    Mentions mentions = new Mentions();
    mentions.add(query.goal());
    return mentions.contains(name);
  }
}
