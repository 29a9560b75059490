package dev.extenso.api;

import dev.extenso.core.GoalClause;
import dev.extenso.core.Modules;
import dev.extenso.engine.Plan;
import dev.extenso.engine.Supplied;
import dev.extenso.library.Catalog;
import dev.extenso.load.LoadStep;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Loader;
import dev.extenso.load.SourceFiles;
import dev.extenso.load.Stage;
import dev.extenso.machine.DialectNote;
import dev.extenso.machine.Host;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.OutsideText;
import dev.extenso.machine.Stopped;
import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One loading of a program: reading, checking, then the directives, all under one set of limits.
 */
final class Loading
    implements Runnable, SourceFiles, Supplier<Stage>, SessionStage.Performer, Census.Shared {
  /** A source that a builder was given. */
  sealed interface Part {}

  record Text(String name, String text) implements Part {}

  record File(Path path) implements Part {}

  record Resource(Class<?> anchor, String name) implements Part {}

  /** How many clauses are read between two looks at the clock and the heap. */
  private static final int BATCH = 64;

  private final Program.Builder builder;
  private final LimitGuard limits;
  private final Host host;
  private final Map<Functor, Supplied> functions = new HashMap<>();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final Modules modules;
  private final OutsideText outside = new OutsideText();
  private int pulses;

  /** Where directives have run before the whole text was read, if any had to. */
  private @Nullable Scope early;

  Loading(Program.Builder builder) {
    this.builder = builder;
    this.limits = builder.limits.start();
    this.host = builder.access.host();
    this.modules = new Modules(builder.swi);
  }

  CheckedProgram check() {
    return oversee(this::checked);
  }

  Program load() {
    return oversee(this::loaded);
  }

  private CheckedProgram checked() {
    try {
      return new CheckedProgram(
          read(new Loader(Catalog.standard(), this, this, modules, null, false).thorough()),
          List.copyOf(warnings),
          builder.limits);
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw Failures.outsideQuery(e, " while loading");
    }
  }

  private Program loaded() {
    try {
      Scope scope = null;
      Query main = null;
      try {
        LoadedProgram text = read(new Loader(Catalog.standard(), this, this, modules, this, false));
        scope = Scope.start(text, false, early, functions, builder, options());
        OutsideText.of(scope.state).include(outside);
        noteDialect(text, scope);
        noteSources(scope);
        limits.memory.hold(scope.state);
        SessionStage stage = null;
        for (LoadStep step : text.steps()) {
          if (step instanceof LoadStep.Assert added) {
            run();
            scope.assertClause(added.clause());
          } else if (step instanceof LoadStep.Main last) {
            main = new Query(scope.frozen(), new Goal(last.goal(), List.of()));
          } else {
            stage = stage == null ? stage(scope) : stage;
            stage.perform(step, text);
          }
        }
      } finally {
        Scope used = scope == null ? early : scope;
        if (used != null) {
          used.close();
        }
      }
      return new Program(scope.keeping(builder.keptAnswers), List.copyOf(warnings), main);
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw Failures.outsideQuery(e, " while loading");
    }
  }

  private Options options() {
    return new Options(
        builder.limits,
        builder.access,
        builder.prologOrder ? Plan.Strategy.PROLOG : Plan.Strategy.AUTO,
        builder.threads);
  }

  private SessionStage stage(Scope scope) {
    return new SessionStage(scope, limits, builder.folder, false, this);
  }

  /** The stage for the directives that the reading needs. */
  @Override
  public Stage get() {
    early =
        Scope.start(
            LoadedProgram.empty(Catalog.standard(), modules),
            true,
            null,
            functions,
            builder,
            options());
    early.state.lookup.adopt(modules);
    OutsideText.of(early.state).include(outside);
    return stage(early);
  }

  private void noteSources(Scope scope) {
    Map<Functor, List<JavaPredicate>> tables = new HashMap<>();
    for (Map.Entry<String, JavaPredicate> entry : builder.predicates) {
      if (entry.getValue().places != null) {
        // Without its rows, which the program has now.
        JavaPredicate finder = JavaPredicate.rows(0, List.of()).withPlaces(entry.getValue().places);
        tables
            .computeIfAbsent(
                Functor.of(entry.getKey(), entry.getValue().arity), name -> new ArrayList<>())
            .add(finder);
      }
    }
    if (!tables.isEmpty()) {
      scope.state.set(Explaining.Sources.class, new Explaining.Sources(tables));
    }
  }

  private void noteDialect(LoadedProgram text, Scope scope) {
    String now = text.dialectNote();
    String later = text.negationNote();
    if (now != null) {
      host.tell(now);
    } else if (later != null) {
      scope.state.set(DialectNote.class, new DialectNote(later));
    }
  }

  <T> T oversee(Supplier<T> work) {
    return Overseeing.of(limits, outside).over(work);
  }

  /** Starts a loader off with the predicates that the host defines. */
  void addPredicates(Loader loader) {
    limits.memory.hold(loader);
    limits.check(0);
    for (Map.Entry<String, JavaPredicate> entry : builder.predicates) {
      JavaPredicate predicate = entry.getValue();
      Functor name = Functor.of(entry.getKey(), predicate.arity);
      if (predicate.isTable()) {
        loader.addFacts(name, predicate.facts(name, limits, outside), "the table " + name);
      } else if (functions.put(name, predicate.external()) == null) {
        loader.addExternal(name);
      } else {
        throw new IllegalArgumentException(name + " is given two lambdas or live tables");
      }
    }
  }

  void addPart(Part part, Loader loader) {
    if (part instanceof Text text) {
      loader.addSource(Sources.of(text.name(), text.text()));
    } else if (part instanceof File file) {
      loader.addFile(file.path(), builder.folder);
    } else if (part instanceof Resource resource) {
      loader.addSource(read(resource));
    }
  }

  private LoadedProgram read(Loader loader) {
    addPredicates(loader);
    for (Part part : builder.parts) {
      addPart(part, loader);
    }
    LoadedProgram text = loader.load();
    limits.memory.release(loader);
    List<Diagnostic> diagnostics = Diagnostic.all(text.diagnostics());
    if (text.hasErrors()) {
      throw new RejectedException(diagnostics);
    }
    for (Diagnostic warning : diagnostics) {
      warn(warning);
    }
    return text;
  }

  private static Source read(Resource resource) {
    try (InputStream bytes = resource.anchor().getResourceAsStream(resource.name())) {
      if (bytes == null) {
        throw new RejectedException(
            "there is no resource " + resource.name() + " beside " + resource.anchor().getName(),
            null);
      }
      return Sources.decode(resource.name(), bytes.readAllBytes());
    } catch (IOException e) {
      throw new RejectedException("cannot read " + resource.name() + ": " + e.getMessage(), e);
    } catch (Sources.NotText e) {
      throw new RejectedException(List.of(new Diagnostic(e.diagnostic())));
    }
  }

  /** Reads a file that the program itself names. */
  @Override
  public byte @Nullable [] read(Path path) throws IOException {
    Path file = builder.folder.resolve(path);
    byte[] bytes = (host.files().test(file) ? SourceFiles.DISK : SourceFiles.DENIED).read(file);
    if (bytes != null && builder.listener != null) {
      builder.listener.fileRead(file);
    }
    return bytes;
  }

  @Override
  public String key(Path path) {
    return SourceFiles.DISK.key(builder.folder.resolve(path));
  }

  /** The loader's pulse. */
  @Override
  public void run() {
    if (++pulses % BATCH == 0) {
      limits.check(0);
    }
  }

  @Override
  public void perform(Scope scope, GoalClause goal, boolean asked) {
    Program.Listener listener = builder.listener;
    if (listener != null) {
      listener.directive(goal.span().source().name());
    }
    Query query = new Query(scope, new Goal(goal, List.of()));
    try (Answers answers = (asked ? query : query.asDirective()).answers(limits)) {
      if (!asked && !answers.iterator().hasNext()) {
        warn(new Diagnostic(SourceDiagnostic.warning(goal.span(), "this directive failed", null)));
      } else if (asked && listener != null) {
        listener.query(answers);
      }
    } catch (UncaughtException error) {
      if (listener == null) {
        throw error;
      }
      listener.error(error);
    }
  }

  private void warn(Diagnostic warning) {
    warnings.add(warning);
    if (builder.listener != null) {
      builder.listener.warning(warning);
    }
  }
}
