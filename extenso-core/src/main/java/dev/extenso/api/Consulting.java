package dev.extenso.api;

import dev.extenso.builtins.io.FileNames;
import dev.extenso.builtins.state.Loads;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Modules;
import dev.extenso.engine.Plan;
import dev.extenso.engine.Solutions;
import dev.extenso.library.Catalog;
import dev.extenso.load.LoadStep;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Loader;
import dev.extenso.load.SourceFiles;
import dev.extenso.load.Stage;
import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import dev.extenso.store.Database;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.SourcePredicate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code consult/1} and its kin: the loader, reading into the session of a running goal. */
final class Consulting implements Loads.Service {
  /** How many files may be loading inside one another. */
  private static final int MAX_NESTING = 50;

  private final Scope program;

  /** Where the program's own files are looked for. */
  private final Path folder;

  /** The files that goals have loaded. Unlike the program's own, these can be loaded again. */
  private final Set<String> loaded;

  private int nesting;

  Consulting(Scope program, Path folder, Set<String> loaded) {
    this.folder = folder;
    this.program = program;
    this.loaded = new HashSet<>(loaded);
  }

  @Override
  public Consulting fork() {
    return new Consulting(program, folder, loaded);
  }

  /** The same for the program that takes a session over. */
  Consulting movedTo(Scope other) {
    return new Consulting(other, folder, loaded);
  }

  @Override
  public void load(Machine m, Atom module, Term file, @Nullable Term imports, boolean again) {
    if (nesting >= MAX_NESTING) {
      throw PrologError.error(Struct.of("resource_error", Atom.of("nested_loads")));
    }
    Modules modules = m.session.lookup.ownModules();
    Set<String> before = new HashSet<>(modules.files().keySet());
    nesting++;
    try {
      new Load(m).run(module, file, imports, again ? loaded : Set.of());
    } finally {
      nesting--;
      for (String key : modules.files().keySet()) {
        if (!before.contains(key)) {
          loaded.add(key);
        }
      }
    }
  }

  /** One file, with those that it names. */
  private final class Load implements SourceFiles, SessionStage.Performer {
    private final Machine m;
    private final SessionState session;
    private final Path start;

    Load(Machine m) {
      this.m = m;
      this.session = m.session;
      this.start = Objects.requireNonNullElse(FileNames.workingFolder(session), folder);
    }

    void run(Atom module, Term file, @Nullable Term imports, Set<String> again) {
      SessionStage stage = new SessionStage(program.in(session), m.limits, start, true, this);
      Loader loader =
          new Loader(
              Catalog.standard(),
              this,
              () -> m.limits.check(0),
              session.lookup.ownModules(),
              () -> stage,
              true);
      if (!loader.addNamed(file, imports, module, Loads.Current.of(session).place, again)) {
        throw PrologError.error(Struct.of("existence_error", Atom.of("source_sink"), file));
      }
      LoadedProgram text = loader.load();
      stage.setSyntax(new Stage.Syntax(text.operators(), text.doubleQuotes(), text.backQuotes()));
      for (SourcePredicate changed : loader.changedByGoals()) {
        Database.of(session).setSource(changed.name, null, false);
      }
      SourceDiagnostic error = null;
      for (SourceDiagnostic diagnostic : text.diagnostics()) {
        session.host.tell(new Diagnostic(diagnostic) + "\n");
        error = error == null && diagnostic.isError() ? diagnostic : error;
      }
      for (LoadStep step : text.steps()) {
        if (step instanceof LoadStep.Main main && error == null) {
          perform(program.in(session), main.goal(), false);
        } else if (error == null || step instanceof LoadStep.Assert) {
          stage.perform(step, text);
        }
      }
      if (error != null) {
        Span span = error.span();
        Term place =
            Struct.of(
                "file",
                Atom.of(span.source().name()),
                Int.of(span.line()),
                Int.of(span.column() - 1),
                Int.of(span.start()));
        throw new PrologError(
            Struct.of(
                PrologError.ERROR, Struct.of("syntax_error", Atom.of(error.message())), place));
      }
    }

    @Override
    public byte @Nullable [] read(Path path) throws IOException {
      return SourceFiles.DISK.read(session.host.allow(locate(path)));
    }

    @Override
    public String key(Path path) {
      return SourceFiles.DISK.key(locate(path));
    }

    /** A relative name starts where the program's do, or else in the folder of the process. */
    private Path locate(Path path) {
      Path first = start.resolve(path);
      boolean there = session.host.files().test(first) && Files.exists(first);
      return there || !start.equals(folder) || !session.host.files().test(path) ? first : path;
    }

    /** An error goes on to the goal that is loading, except in SWI-Prolog's dialect. */
    @Override
    public void perform(Scope scope, GoalClause goal, boolean asked) {
      Plan plan =
          new Goal(goal, List.of())
              .plan(scope.engine, Set.of(), scope.options.directiveOrder(), null);
      try (Solutions solutions = plan.solve(session, m.limits, Map.of())) {
        if (solutions.next() == null) {
          session.host.tell(
              new Diagnostic(SourceDiagnostic.warning(goal.span(), "this directive failed", null))
                  + "\n");
        }
      } catch (PrologError error) {
        if (!session.lookup.modules().isSwi(Modules.USER) || Failures.isMemory(error)) {
          throw error;
        }
        session.host.tell(
            Failures.ofQuery(error, scope.text, session.operators(), goal.span(), "").getMessage()
                + "\n");
      }
    }
  }
}
