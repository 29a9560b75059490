package dev.extenso.cli.repl;

import dev.extenso.api.Access;
import dev.extenso.api.Answers;
import dev.extenso.api.Diagnostic;
import dev.extenso.api.Program;
import dev.extenso.api.Session;
import dev.extenso.api.UncaughtException;
import dev.extenso.cli.terminal.Terminal;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
  private List<Path> files = List.of();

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

  /** Loads the first files. They are remembered even if rejected, for a later reload. */
  void start(List<Path> first) {
    files = first;
    load(List.of());
  }

  void startWithoutFiles() {
    replace(build(List.of(), typed, false));
  }

  /** Reads the files again, with these too. What queries asserted is dropped. */
  void load(List<Path> more) {
    Map<Path, Path> all = new LinkedHashMap<>();
    for (List<Path> group : List.of(files, more)) {
      for (Path file : group) {
        all.putIfAbsent(locate(file).toAbsolutePath().normalize(), file);
      }
    }
    List<Path> wanted = new ArrayList<>(all.values());
    if (!more.isEmpty()) {
      wanted.removeIf(file -> !more.contains(file) && !Files.exists(locate(file)));
    }
    try {
      replace(build(wanted, typed, false));
    } finally {
      // A file with errors is kept too, so that :reload picks up its correction.
      wanted.removeIf(file -> !files.contains(file) && !Files.isRegularFile(locate(file)));
      files = wanted;
    }
    loaded = files;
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
    return terminal.folder().resolve(file);
  }

  private void retype(List<Entry.Clause> clauses) {
    Program next = build(loaded, clauses, true);
    Assertions assertions = Assertions.madeIn(session(), program());
    replace(next);
    typed = clauses;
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
   * @param quiet whether the files' directives and warnings have been seen before
   */
  private Program build(List<Path> paths, List<Entry.Clause> clauses, boolean quiet) {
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
    StringBuilder prolog = new StringBuilder();
    StringBuilder notation = new StringBuilder();
    for (Entry.Clause clause : clauses) {
      (clause.notation() ? notation : prolog).append(clause.text()).append('\n');
    }
    Program built =
        builder.text(TYPED, prolog.toString()).text(TYPED + ".hcore", notation.toString()).load();
    loading.muted = false;
    warned = loading.warnings;
    return built;
  }

  /** Hears one load, and holds back what a quiet one repeats. */
  private final class Loading implements Program.Listener {
    final Set<String> warnings = new HashSet<>();
    boolean muted;

    Loading(boolean quiet) {
      muted = quiet;
    }

    @Override
    public void warning(Diagnostic warning) {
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
