package dev.extenso.cli.repl;

import dev.extenso.api.Access;
import dev.extenso.api.Answers;
import dev.extenso.api.Diagnostic;
import dev.extenso.api.Program;
import dev.extenso.api.RejectedException;
import dev.extenso.api.Session;
import dev.extenso.api.UncaughtException;
import dev.extenso.cli.data.DataAsProgram;
import dev.extenso.cli.terminal.Terminal;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The program under construction: files, and clauses typed in. Types and compiled code depend on
 * the whole program, so each change loads it afresh. A change that is rejected has no effect.
 */
final class Workspace {
  private static final String TYPED = "user";

  private final Terminal terminal;
  private final Supplier<Program.Builder> base;
  private final LineInput.Lines input;
  private final Answering answering;

  /**
   * The files that were asked for. One with errors is kept, so that its correction is picked up.
   */
  private List<Path> files = List.of();

  private Fingerprints read = new Fingerprints();

  /** The files that the present program was made from. */
  private List<Path> loaded = List.of();

  private List<Entry.Clause> typed = List.of();
  private Set<String> warned = Set.of();
  private @Nullable Program program;
  private @Nullable Session session;

  Workspace(
      Terminal terminal,
      Supplier<Program.Builder> base,
      LineInput.Lines input,
      Answering answering) {
    this.terminal = terminal;
    this.base = base;
    this.input = input;
    this.answering = answering;
  }

  Program program() {
    return Objects.requireNonNull(program);
  }

  Session session() {
    return Objects.requireNonNull(session);
  }

  /** Loads the first files: all or none or, if {@code lenient}, those without errors. */
  void start(List<Path> first, boolean lenient) {
    files = distinct(first);
    if (lenient) {
      loadSound(files, files, false);
    } else {
      install(files, false);
    }
  }

  void startWithoutFiles() {
    install(List.of(), false);
  }

  /**
   * Reads the loaded files again, with these too. Whether all had no errors.
   *
   * @param keeping as for {@link #reload}
   */
  boolean load(List<Path> more, boolean keeping) {
    List<Path> all = new ArrayList<>(files);
    all.addAll(more);
    all = distinct(all);
    List<Path> asked = all.stream().filter(file -> has(more, file)).toList();
    List<Path> wanted = new ArrayList<>(all);
    wanted.removeIf(
        file -> !asked.contains(file) && !(loaded.contains(file) && Files.exists(locate(file))));
    all.removeIf(file -> !Files.isRegularFile(locate(file)) && !loaded.contains(file));
    files = all;
    return loadSound(wanted, asked, keeping);
  }

  /**
   * Reads all the files again. Whether they had no errors.
   *
   * @param keeping whether what goals asserted is to stay, and the unchanged files are to load in
   *     silence
   */
  boolean reload(boolean keeping) {
    return loadSound(files, List.of(), keeping);
  }

  /** Whether every file is loaded as it now is. */
  boolean isCurrent() {
    return files.equals(loaded) && read.areUnchanged();
  }

  /** Takes files out, and keeps what goals asserted. Whether they were all there. */
  boolean unload(List<Path> unwanted) {
    List<Path> gone = new ArrayList<>();
    for (Path name : unwanted) {
      // The extension may be left out even if the file has been deleted.
      List<Path> matches =
          files.stream().filter(file -> has(List.of(file, withoutExtension(file)), name)).toList();
      if (matches.isEmpty()) {
        answering.complain(
            "error: " + name + " is not one of the program's files\nhelp: :list shows them.");
        return false;
      }
      gone.addAll(matches);
    }
    List<Path> kept = loaded.stream().filter(file -> !gone.contains(file)).toList();
    if (!kept.equals(loaded)) {
      carryOver(build(kept, typed, source -> true));
      loaded = kept;
    }
    files = files.stream().filter(file -> !gone.contains(file)).toList();
    return true;
  }

  private static Path withoutExtension(Path file) {
    return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
  }

  /**
   * Loads the files, or reports the errors and loads those that have none. A loaded file that has
   * gone bad keeps its old version, and so does the whole program, unless a new file was asked for.
   */
  private boolean loadSound(List<Path> wanted, List<Path> asked, boolean keeping) {
    try {
      install(wanted, keeping);
      return true;
    } catch (RejectedException rejection) {
      List<Path> sound = sound(wanted);
      boolean adds =
          sound.stream().anyMatch(file -> asked.contains(file) && !loaded.contains(file));
      boolean refreshes = sound.containsAll(loaded) && !sound.isEmpty() && asked.isEmpty();
      if (sound.equals(wanted) || !(adds || refreshes)) {
        throw rejection;
      }
      answering.complain(DataAsProgram.message(rejection));
      install(sound, keeping);
      for (Path file : wanted) {
        if (!sound.contains(file) && files.contains(file)) {
          answering.complain("note: " + file + " is not loaded; make. tries again");
        }
      }
      return false;
    }
  }

  /** The files that have no errors after those of them that come before. */
  private List<Path> sound(List<Path> candidates) {
    List<Path> sound = new ArrayList<>();
    for (Path file : candidates) {
      sound.add(file);
      Program.Builder trial = terminal.program(List.of());
      sound.forEach(trial::file);
      try {
        trial.check();
      } catch (RejectedException rejection) {
        sound.remove(file);
      }
    }
    return sound;
  }

  private void install(List<Path> paths, boolean keeping) {
    Fingerprints before = read;
    Program next =
        build(
            paths,
            typed,
            source ->
                keeping
                    && (source.equals(TYPED)
                        || source.equals(TYPED + ".hcore")
                        || before.isUnchanged(locate(Path.of(source)))));
    if (keeping) {
      carryOver(next);
    } else {
      replace(next);
    }
    loaded = paths;
  }

  private List<Path> distinct(List<Path> paths) {
    Map<Path, Path> all = new LinkedHashMap<>();
    paths.forEach(file -> all.putIfAbsent(locate(file), file));
    return new ArrayList<>(all.values());
  }

  private boolean has(List<Path> paths, Path file) {
    return paths.stream().anyMatch(other -> locate(other).equals(locate(file)));
  }

  /** Whether the program itself has a predicate. */
  boolean defines(String name, int arity) {
    return program()
        .query("current_predicate(Name/Arity)")
        .bind("Name", name)
        .bind("Arity", arity)
        .holds();
  }

  void add(List<Entry.Clause> clauses) {
    List<Entry.Clause> all = new ArrayList<>(typed);
    all.addAll(clauses);
    retype(all);
  }

  /** Drops the typed clauses for a name, or all for the empty name. Whether that made sense. */
  boolean forget(String name) {
    List<Entry.Clause> kept = new ArrayList<>(typed);
    if (!kept.removeIf(clause -> name.isEmpty() || Entries.subject(clause).equals(name))) {
      return name.isEmpty();
    }
    retype(kept);
    return true;
  }

  List<String> listing() {
    List<String> lines = new ArrayList<>();
    for (Path file : files) {
      lines.add("% " + file + (loaded.contains(file) ? "" : " (not loaded)"));
    }
    typed.forEach(clause -> lines.add(clause.text()));
    return lines;
  }

  private Path locate(Path file) {
    return terminal.folder().resolve(file).toAbsolutePath().normalize();
  }

  private void retype(List<Entry.Clause> clauses) {
    carryOver(build(loaded, clauses, source -> true));
    typed = clauses;
  }

  /** Replaces the program, and makes in the new one the changes that goals made to the old. */
  private void carryOver(Program next) {
    Assertions assertions = Assertions.madeIn(session(), program());
    replace(next);
    assertions.repeatIn(session(), answering);
  }

  /** Closes the files that goals left open. */
  void close() {
    if (session != null) {
      session.close();
    }
  }

  private void replace(Program next) {
    close();
    program = next;
    session = next.session();
  }

  /**
   * Loads a version of the program.
   *
   * @param quiet the sources whose directives and warnings have been seen before
   */
  private Program build(List<Path> paths, List<Entry.Clause> clauses, Predicate<String> quiet) {
    Loading loading = new Loading(quiet);
    Program.Builder builder =
        base.get()
            .listener(loading)
            .access(
                Access.NONE
                    .withEverything()
                    .withInput(new LineInput(() -> loading.muted ? null : input.next()))
                    .withOutput(loading.gate(terminal.out()))
                    .withErrors(loading.gate(terminal.err())));
    paths.forEach(builder::file);
    paths.forEach(loading::fileRead);
    StringBuilder prolog = new StringBuilder();
    StringBuilder notation = new StringBuilder();
    for (Entry.Clause clause : clauses) {
      (clause.notation() ? notation : prolog).append(clause.text()).append('\n');
    }
    Program built =
        builder.text(TYPED, prolog.toString()).text(TYPED + ".hcore", notation.toString()).load();
    loading.muted = false;
    warned = loading.warnings;
    read = loading.sources;
    return built;
  }

  /** Hears one load, and holds back what a quiet one repeats. */
  private final class Loading implements Program.Listener {
    final Set<String> warnings = new HashSet<>();
    final Fingerprints sources = new Fingerprints();
    private final Map<String, Boolean> known = new HashMap<>();
    private final Predicate<String> quiet;
    boolean muted;

    Loading(Predicate<String> quiet) {
      this.quiet = quiet;
      this.muted = quiet.test(TYPED);
    }

    @Override
    public void fileRead(Path file) {
      sources.add(locate(file));
    }

    @Override
    public void directive(String source) {
      muted = known.computeIfAbsent(source, quiet::test);
    }

    @Override
    public void warning(Diagnostic warning) {
      directive(warning.source());
      // Typed clauses come in any order, and may add to a file's.
      if (!(warning.source().equals(TYPED) && warning.message().endsWith("are not together"))) {
        hear(warning.source() + warning.message(), warning.toString());
      }
    }

    @Override
    public void error(UncaughtException error) {
      hear(String.valueOf(error.getMessage()), String.valueOf(error.getMessage()));
    }

    private void hear(String key, String text) {
      warnings.add(key);
      if (!muted || !warned.contains(key)) {
        answering.complain(text);
      }
    }

    @Override
    public void query(Answers answers) {
      if (!muted) {
        answering.all(answers);
      }
    }

    Writer gate(Writer out) {
      return new Writer() {
        @Override
        public void write(char[] text, int offset, int length) throws IOException {
          if (!muted) {
            out.write(text, offset, length);
          }
        }

        @Override
        public void flush() throws IOException {
          out.flush();
        }

        @Override
        public void close() {}
      };
    }
  }
}
