package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Sources;
import dev.extenso.text.Span;
import dev.extenso.types.Checker;
import dev.extenso.types.Inventory;
import dev.extenso.types.Problems;
import dev.extenso.types.ProgramText;
import dev.extenso.types.Rejected;
import dev.extenso.types.SourcePredicate;
import dev.extenso.types.TypedProgram;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads any number of files and texts into one {@link LoadedProgram}. It runs goals only on a
 * {@link Stage}, if it is given one. Bad input becomes a diagnostic. A loader is used once, by one
 * thread.
 */
public final class Loader {
  final Signatures library;
  final SourceFiles files;
  final Runnable pulse;
  final Problems problems = new Problems();
  final Operators operators = new Operators();
  final OperatorScopes operatorScopes = new OperatorScopes(operators);
  final PendingSteps plan = new PendingSteps();
  final DialectWatch dialect = new DialectWatch();
  final ExpansionHooks expansion = new ExpansionHooks(this);
  final Modules modules;
  final ProgramText text;
  final Style style;
  final Staging staging;
  final Redefinitions redefinitions;

  /** Whether it loads into a session that is running already, as {@code consult/1} does. */
  final boolean consulting;

  Quotes doubleQuotes = Quotes.STRING;
  Quotes backQuotes = Quotes.CODES;

  /** Hears of all that is read, if the program is loaded for an editor. */
  @Nullable TextIndex index;

  private final Map<Source, Integer> ranks = new HashMap<>();

  /** Makes a loader that runs nothing. */
  public Loader(Signatures library, SourceFiles files) {
    this(library, files, Checker.NO_PULSE, new Modules(false), null, false);
  }

  /**
   * Makes a loader.
   *
   * @param pulse runs for each clause that is read or checked, and may throw to stop the work
   * @param modules the names so far, to which it adds
   * @param stage asked once, if a goal has to run before all has been read; null to run nothing
   * @param consulting whether the stage is a running session that is to keep what is loaded
   */
  public Loader(
      Signatures library,
      SourceFiles files,
      Runnable pulse,
      Modules modules,
      @Nullable Supplier<Stage> stage,
      boolean consulting) {
    this.library = library;
    this.files = files;
    this.pulse = pulse;
    this.modules = modules;
    this.consulting = consulting;
    this.text = new ProgramText(library, modules);
    this.style = new Style(problems, modules);
    this.staging = new Staging(this, stage);
    this.redefinitions = new Redefinitions(this);
    if (consulting) {
      setSyntax(staging.publish().syntax());
      expansion.lookForHooks();
    }
  }

  /** From now on, also warns of a head argument that is spelled like a predicate. */
  public Loader thorough() {
    style.watchHeadArguments();
    return this;
  }

  /** Reads a file that the host names, unless it has been read. The host's word is enough. */
  public Loader addFile(Path path) {
    return addFile(path, Path.of(""));
  }

  /** Reads a file that is relative to a folder. Messages, and the files it names, omit that. */
  public Loader addFile(Path path, Path folder) {

    Span nowhere = nowhere(path.toString());
    try {
      byte[] bytes = SourceFiles.DISK.read(folder.resolve(path));
      if (bytes == null) {
        String cause =
            Files.isDirectory(folder.resolve(path))
                ? "this is a folder, not a file"
                : "no such file";
        problems.accept(SourceDiagnostic.error(nowhere, cause, null));
      } else {
        addFound(new SourcePaths.Found(path, bytes), moduleFor(path), null, nowhere);
      }
    } catch (IOException e) {
      problems.accept(SourceDiagnostic.error(nowhere, "cannot read this file: " + reason(e), null));
    }
    return this;
  }

  /** Reads a file that the host names, with a content that it may not have on the disk. */
  public Loader addFile(Path path, byte[] bytes) {
    addFound(new SourcePaths.Found(path, bytes), moduleFor(path), null, nowhere(path.toString()));
    return this;
  }

  /** A {@code .plt} file belongs to the module of the source beside it, if that has been read. */
  private Atom moduleFor(Path path) {
    String key = path.toString().endsWith(".plt") ? files.key(path) : null;
    for (String ending : key == null ? List.<String>of() : List.of("pl", "hopl", "prolog")) {
      Atom module = modules.files().get(Objects.requireNonNull(key).replaceFirst("plt$", ending));
      if (module != null) {
        return module;
      }
    }
    return Modules.USER;
  }

  private void addFound(SourcePaths.Found found, Atom into, @Nullable Node imports, Span span) {
    Atom module = loadOnce(found, into, 0);
    if (module != Modules.USER) {
      importer(into).importFrom(module, into, imports, false, span);
    }
  }

  private Imports importer(Atom into) {
    return new Imports(new FileReading(this, new Source("", ""), null, into, 0));
  }

  /**
   * Reads a file into a module, unless it has been read. Returns the module that it defines, or
   * user.
   */
  Atom loadOnce(SourcePaths.Found found, Atom into, int nesting) {
    Atom known = modules.files().putIfAbsent(files.key(found.path), Modules.USER);
    Source source = known == null ? decode(found) : null;
    return source != null
        ? new FileReading(this, source, found.path, into, nesting).load()
        : Objects.requireNonNullElse(known, Modules.USER);
  }

  @Nullable Source decode(SourcePaths.Found found) {
    try {
      return Sources.decode(found.path.toString(), found.bytes);
    } catch (Sources.NotText e) {
      problems.accept(e.diagnostic());
      return null;
    }
  }

  /**
   * Reads what a goal such as {@code consult/1} names: a file, or {@code library(Name)}.
   *
   * @param imports as in {@code use_module/2}, or null for all
   * @param from the directive that is running, if any
   * @param again the files, by their keys, that are read even if they have been before
   * @return false if there is no such file
   */
  public boolean addNamed(
      Term name, @Nullable Term imports, Atom into, @Nullable LoadPlace from, Set<String> again) {
    Span span = nowhere("consult");
    Function<Term, Node> anonymous = slot -> new Node.Variable("_", span);
    Node file = Nodes.of(name, anonymous, span, pulse);
    Node wanted = imports == null ? null : Nodes.of(imports, anonymous, span, pulse);
    try {
      if (SourcePaths.libraryName(file) != null) {
        importer(into).load(file, wanted, false);
        return true;
      }
      SourcePaths.Found found =
          new SourcePaths(this, from != null ? from : new LoadPlace(null, null, into, span))
              .find(file);
      if (found == null) {
        return false;
      } else if (again.contains(files.key(found.path))) {
        modules.files().remove(files.key(found.path));
      }
      addFound(found, into, wanted, span);
    } catch (Rejected rejected) {
      problems.accept(rejected.diagnostic());
    }
    return true;
  }

  /** Reads a text. The files that it names are found from the working folder. */
  public Loader addSource(Source source) {
    return addSource(source, null);
  }

  /** Reads a text. The files that it names are found beside the given path. */
  public Loader addSource(Source source, @Nullable Path path) {
    Atom module = new FileReading(this, source, path, Modules.USER, 0).load();
    if (module != Modules.USER) {
      Span span = new Span(source, 0, 0);
      importer(Modules.USER).importFrom(module, Modules.USER, null, false, span);
    }
    return this;
  }

  /**
   * Adds rows to a predicate.
   *
   * @param heads ground terms with the given functor
   * @param origin what to call their source in a message, such as a file's name
   */
  public Loader addFacts(Functor name, List<? extends Term> heads, String origin) {
    try {
      plan.addClauses(text.addFacts(name, heads, nowhere(origin)));
    } catch (Rejected rejected) {
      problems.accept(rejected.diagnostic());
    }
    return this;
  }

  /**
   * Adds a first-order predicate that the host implements. It counts as the program's own but gets
   * no definition, and a clause for it is an error.
   */
  public Loader addExternal(Functor name) {
    try {
      text.addExternal(name, nowhere(name.toString()));
    } catch (Rejected rejected) {
      problems.accept(rejected.diagnostic());
    }
    return this;
  }

  /** Checks all that was added. */
  public LoadedProgram load() {
    Inventory around = consulting ? staging.publish().inventory() : null;
    // What a session lacks now, it may be given later.
    boolean whole = !problems.hasErrors() && !staging.guessed && !consulting;
    TypedProgram program = Checker.check(text, around, whole, problems.found, pulse);
    boolean sound = whole && !problems.hasErrors();
    List<SourceDiagnostic> ofGoals = new ArrayList<>();
    List<LoadStep> steps = plan.steps(program, ofGoals);
    Set<String> warned = new HashSet<>();
    for (SourceDiagnostic diagnostic : ofGoals) {
      // A clause that was rejected may be the reason why a predicate is unknown.
      if (diagnostic.isError() || (sound && warned.add(diagnostic.message()))) {
        problems.accept(diagnostic);
      }
    }
    style.checkHeadArguments(program);
    problems.found.sort(new ByPlace());
    return loaded(program, steps);
  }

  /** The predicates with clauses that the program's own goals change. */
  public List<SourcePredicate> changedByGoals() {
    return text.changedByGoals();
  }

  LoadedProgram loaded(TypedProgram program, List<LoadStep> steps) {
    return new LoadedProgram(
        program,
        List.copyOf(problems.found),
        steps,
        syntax(),
        List.copyOf(operatorScopes.hidden()),
        dialect,
        staging.guessed);
  }

  Stage.Syntax syntax() {
    return new Stage.Syntax(operators.copy(), doubleQuotes, backQuotes);
  }

  void setSyntax(Stage.Syntax syntax) {
    operators.assign(syntax.operators());
    doubleQuotes = syntax.doubleQuotes();
    backQuotes = syntax.backQuotes();
  }

  /** Fixes where a source's diagnostics come among the others. */
  void rank(Source source) {
    ranks.putIfAbsent(source, ranks.size());
  }

  private Span nowhere(String name) {
    Source source = new Source(name, "");
    rank(source);
    return new Span(source, 0, 0);
  }

  static String reason(IOException e) {
    return e instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(e.getMessage());
  }

  private final class ByPlace implements Comparator<SourceDiagnostic> {
    @Override
    public int compare(SourceDiagnostic a, SourceDiagnostic b) {
      int bySource = Integer.compare(rankOf(a), rankOf(b));
      return bySource != 0 ? bySource : Integer.compare(a.span().start(), b.span().start());
    }

    private int rankOf(SourceDiagnostic diagnostic) {
      return ranks.getOrDefault(diagnostic.span().source(), -1);
    }
  }
}
