package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Checker;
import dev.extenso.types.Problems;
import dev.extenso.types.SourcePredicate;
import dev.extenso.types.SpellChecker;
import dev.extenso.types.TypedProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program's directives while it is read. A directive waits until the reading needs it: if
 * nothing ever does, the whole program is checked before any of it runs.
 */
final class Staging implements Modules.Known {
  private final Loader loader;
  private final @Nullable Supplier<Stage> source;
  private @Nullable Stage stage;

  /** The directives since the last clause, which have not been looked into. */
  private final List<Node> unseen = new ArrayList<>();

  /** What the waiting directives reach that must not see the clauses after them. */
  private Reach strict;

  /** Whether something was read in another way than running the program would have. */
  boolean guessed;

  /** Without a source, nothing runs. */
  Staging(Loader loader, @Nullable Supplier<Stage> source) {
    this.loader = loader;
    this.source = source;
    this.strict = new Reach(loader.text);
    this.stage = loader.consulting && source != null ? source.get() : null;
  }

  @Override
  public boolean has(Functor global) {
    return loader.text.has(global) || (stage != null && stage.has(global));
  }

  @Override
  public boolean isDynamic(Functor global) {
    return loader.text.has(global)
        ? loader.text.isDynamic(global)
        : stage != null && stage.isDynamic(global);
  }

  @Override
  public Signatures library() {
    return loader.library;
  }

  /** Whether goals may run: not in a check, and not in a program that is already rejected. */
  boolean canRun() {
    return source != null && !loader.problems.hasErrors();
  }

  void add(PendingSteps.Kind kind, Node goal, boolean paper, LoadPlace place) {
    loader.text.noteGoal(goal, place.context());
    loader.plan.add(kind, goal, paper, place);
    if (kind != PendingSteps.Kind.MAIN) {
      unseen.add(goal);
      if (loader.consulting || loader.modules.isSwi(place.context())) {
        strict.add(goal);
      }
    }
  }

  boolean hasUnseen() {
    return !unseen.isEmpty();
  }

  /** Runs the directives so far, if the text that follows may depend on the last ones. */
  void beforeMoreText() {
    Reach reach = new Reach(loader.text);
    for (Node goal : unseen) {
      reach.add(goal);
    }
    unseen.clear();
    if (reach.changesReading() && canRun()) {
      catchUp();
    } else if (reach.changesReading()) {
      for (Node operator : reach.operators) {
        loader.operatorScopes.guess(operator);
      }
    }
  }

  /** Runs the directives so far, if a clause with this name would change what they do. */
  void beforeClause(Atom name) {
    if (strict.has(name) && canRun()) {
      catchUp();
    }
  }

  /** The stage, with all that has been read, and after the directives that can run. */
  Stage catchUp() {
    Stage current = publish();
    List<PendingSteps.Entry> entries = loader.plan.takeEntries();
    for (PendingSteps.Entry entry : entries) {
      assertAll(entry.before(), current);
      run(entry, current);
    }
    assertAll(loader.plan.takeClauses(), current);
    if (!entries.isEmpty()) {
      strict = new Reach(loader.text);
      unseen.clear();
      loader.expansion.lookForHooks();
    }
    return current;
  }

  /** The stage, with all the static predicates that have been read. */
  Stage publish() {
    stage = stage == null ? Objects.requireNonNull(source).get() : stage;
    for (Map.Entry<SourcePredicate, Integer> change : loader.text.takeChanges().entrySet()) {
      stage.define(change.getKey(), change.getValue());
    }
    return stage;
  }

  private void assertAll(List<Term> clauses, Stage current) {
    for (Term clause : clauses) {
      current.add(clause);
    }
  }

  private void run(PendingSteps.Entry entry, Stage current) {
    Atom context = entry.place().context();
    boolean mayWait = !loader.modules.isSwi(context);
    if (mayWait
        && loader.plan.hasDeferred()
        && !new Reach(loader.text).add(entry.goal()).changesReading()) {
      loader.plan.defer(entry);
      return;
    }
    Problems found = new Problems();
    TypedProgram program =
        Checker.checkFor(
            entry.goal(),
            context,
            loader.library,
            loader.modules,
            current.inventory(),
            loader.text,
            found.found);
    LoadStep step = entry.check(program, found.found);
    boolean lacks = false;
    for (SourceDiagnostic diagnostic : found.found) {
      lacks |= SpellChecker.isAboutUnknown(diagnostic);
    }
    if (step == null || found.hasErrors() || (mayWait && lacks)) {
      loader.plan.defer(entry);
      return;
    }
    current.setSyntax(loader.syntax());
    current.perform(step, loader.loaded(program, List.of()));
    loader.setSyntax(current.syntax());
  }

  /** Proves a goal once, after the directives before it. See {@link Stage#ask}. */
  @Nullable Term ask(Term goal, Term template, LoadPlace place) {
    Stage current = catchUp();
    current.setSyntax(loader.syntax());
    Term answer = current.ask(Struct.of(Modules.QUALIFIED, place.context(), goal), template, place);
    loader.setSyntax(current.syntax());
    return answer;
  }

  /** Notes that a goal was not run, although what is read depends on it. */
  void skip(Span span, String what) {
    guessed = true;
    if (source == null) {
      loader.problems.accept(
          SourceDiagnostic.warning(span, "checking runs nothing, so " + what, null));
    }
  }
}
