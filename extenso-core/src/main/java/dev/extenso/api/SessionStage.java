package dev.extenso.api;

import dev.extenso.builtins.control.Clauses;
import dev.extenso.builtins.flags.Flags;
import dev.extenso.builtins.io.ErrorMessages;
import dev.extenso.builtins.state.Loads;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.engine.LoadedCode;
import dev.extenso.engine.Solution;
import dev.extenso.engine.Solutions;
import dev.extenso.load.LoadPlace;
import dev.extenso.load.LoadStep;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Stage;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.SessionState;
import dev.extenso.store.Database;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import dev.extenso.types.Inventory;
import dev.extenso.types.Rejected;
import dev.extenso.types.SourcePredicate;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A session as the loader sees it: something to put predicates into, and to run goals in. */
final class SessionStage implements Stage {
  /** Runs a directive or a {@code ?-} line, and deals with how it ends. */
  interface Performer {
    void perform(Scope scope, GoalClause goal, boolean asked);
  }

  private final Scope scope;
  private final SessionState session;
  private final LimitGuard limits;
  private final Path folder;
  private final Performer performer;

  /** Whether what it is given stays in the session, rather than being compiled with a program. */
  private final boolean keeps;

  SessionStage(Scope scope, LimitGuard limits, Path folder, boolean keeps, Performer performer) {
    this.scope = scope;
    this.session = scope.state;
    this.limits = limits;
    this.folder = folder;
    this.keeps = keeps;
    this.performer = performer;
  }

  @Override
  public boolean has(Functor global) {
    return session.lookup.has(global);
  }

  @Override
  public boolean isDynamic(Functor global) {
    Database.Entry entry = Database.of(session).find(global);
    return entry != null && entry.source() == null;
  }

  @Override
  public Signatures library() {
    return session.procedures.library();
  }

  @Override
  public Syntax syntax() {
    Flags flags = Flags.of(session);
    return new Syntax(session.operators(), flags.doubleQuotes(), flags.backQuotes());
  }

  @Override
  public void setSyntax(Syntax syntax) {
    Scope.setSyntax(session, syntax.operators(), syntax.doubleQuotes(), syntax.backQuotes());
  }

  @Override
  public Inventory inventory() {
    return LoadedCode.inventory(session);
  }

  @Override
  public void define(SourcePredicate predicate, int first) {
    Functor name = predicate.name;
    Database database = Database.of(session);
    if (predicate.isExternal()) {
      return;
    } else if (!session.procedures.own(name).isDynamic()) {
      throw PrologError.permission("modify", "static_procedure", Modules.indicator(name));
    }
    LoadedCode.of(session).changed(predicate, library());
    if (predicate.isDynamic() || (isDynamic(name) && predicate.isEmpty())) {
      if (!isDynamic(name) && !keeps) {
        database.abolish(name);
      }
      database.setSource(name, null, false);
      return;
    }
    if (first == 0) {
      database.abolish(name);
    }
    // While it is fixed, new clauses do not cost it its source.
    database.setSource(name, predicate, true);
    for (Term clause : predicate.isHosted() ? List.<Term>of() : predicate.clausesFrom(first)) {
      limits.check(0);
      Clauses.store(session, name, clause, false);
    }
    database.setSource(name, predicate, !keeps);
  }

  @Override
  public void clear(Functor global) {
    Database.of(session).abolish(global);
    Database.of(session).declare(global);
  }

  @Override
  public void add(Term clause) {
    scope.assertClause(clause);
  }

  @Override
  public void perform(LoadStep step, LoadedProgram text) {
    if (step instanceof LoadStep.Assert added) {
      add(added.clause());
    } else if (step instanceof LoadStep.Run directive) {
      perform(text, directive.goal(), directive.place(), false);
    } else if (step instanceof LoadStep.Answer asked) {
      perform(text, asked.goal(), asked.place(), true);
    }
  }

  private void perform(LoadedProgram text, GoalClause goal, LoadPlace place, boolean asked) {
    Loads.Current current = Loads.Current.of(session);
    LoadPlace outer = enter(current, place);
    try {
      performer.perform(scope.with(text), goal, asked);
    } finally {
      current.place = outer;
    }
  }

  private @Nullable LoadPlace enter(Loads.Current current, LoadPlace place) {
    LoadPlace outer = current.place;
    current.place = place;
    current.folder = folder;
    return outer;
  }

  @Override
  public @Nullable Term ask(Term goal, Term template, LoadPlace place) {
    Loads.Current current = Loads.Current.of(session);
    LoadPlace outer = enter(current, place);
    try (Solutions solutions = scope.engine.call(session, limits, goal, template)) {
      Solution first = solutions.next();
      return first == null ? null : first.values().get(0);
    } catch (PrologError error) {
      if (Failures.isMemory(error)) {
        throw error;
      }
      throw new Rejected(
          place.span(),
          ErrorMessages.sentence(error.ball(), session.operators()) + ", while this was read",
          null);
    } finally {
      current.place = outer;
    }
  }
}
