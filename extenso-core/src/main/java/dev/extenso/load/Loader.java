package dev.extenso.load;

import dev.extenso.core.Signatures;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Sources;
import dev.extenso.text.Span;
import dev.extenso.types.Checker;
import dev.extenso.types.Problems;
import dev.extenso.types.Rejected;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads any number of files and texts into one {@link LoadedProgram}. It runs nothing, and bad
 * input never makes it throw: it becomes a diagnostic. A loader is used once, by one thread.
 */
public final class Loader {
  final Signatures library;
  final SourceFiles files;
  final Runnable pulse;
  final Problems problems = new Problems();
  final Operators operators = new Operators();
  final Checker checker;
  final PendingSteps plan;
  final Style style = new Style(problems);

  /** The files read so far, as absolute paths. */
  final Set<Path> loaded = new HashSet<>();

  Quotes doubleQuotes = Quotes.STRING;
  Quotes backQuotes = Quotes.CODES;
  private final Map<Source, Integer> ranks = new HashMap<>();

  public Loader(Signatures library, SourceFiles files) {
    this(library, files, Checker.NO_PULSE);
  }

  /** The pulse runs for each clause that is read or checked, and may throw to stop the work. */
  public Loader(Signatures library, SourceFiles files, Runnable pulse) {
    this.library = library;
    this.files = files;
    this.pulse = pulse;
    this.checker = new Checker(library, problems.found, pulse);
    this.plan = new PendingSteps(checker);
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
    if (!loaded.add(path.toAbsolutePath().normalize())) {
      return this;
    }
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
        addSource(Sources.decode(path.toString(), bytes), path);
      }
    } catch (IOException e) {
      problems.accept(SourceDiagnostic.error(nowhere, "cannot read this file: " + reason(e), null));
    } catch (Sources.NotText e) {
      problems.accept(e.diagnostic());
    }
    return this;
  }

  /** Reads a text. The files that it names are found from the working folder. */
  public Loader addSource(Source source) {
    return addSource(source, null);
  }

  /** Reads a text. The files that it names are found beside the given path. */
  public Loader addSource(Source source, @Nullable Path path) {
    new FileReading(this, source, path, null).load();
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
      plan.addClauses(checker.addFacts(name, heads, nowhere(origin)));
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
      checker.addExternal(name, nowhere(name.toString()));
    } catch (Rejected rejected) {
      problems.accept(rejected.diagnostic());
    }
    return this;
  }

  /** Checks all that was added. */
  public LoadedProgram load() {
    TypedProgram program = checker.check(!problems.hasErrors());
    boolean sound = !problems.hasErrors();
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
    return new LoadedProgram(
        program, List.copyOf(problems.found), steps, operators, doubleQuotes, backQuotes);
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
