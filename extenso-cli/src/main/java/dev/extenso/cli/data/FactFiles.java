package dev.extenso.cli.data;

import dev.extenso.api.JavaPredicate;
import dev.extenso.api.Program;
import dev.extenso.cli.terminal.Terminal;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The files named by {@code --facts NAME=FILE}. Each is read twice: once to check it and decide its
 * columns' types, and once as the program loads. No row is kept in between.
 */
public final class FactFiles {
  private static final String STANDARD_INPUT = "-";

  private record Checked(String version, DataTable table) {}

  private final List<String> specs;
  private final Header header;
  private final Terminal terminal;
  private final Map<String, Checked> checked = new HashMap<>();
  private Runnable check = () -> {};
  private final Progress progress;

  public FactFiles(List<String> specs, Header header, Terminal terminal) {
    this.specs = specs;
    this.header = header;
    this.terminal = terminal;
    this.progress = new Progress(terminal.progress() ? terminal.err() : null, () -> check.run());
  }

  /**
   * Defines each file's predicate. A file is checked, and its warnings printed, unless it is
   * unchanged since an earlier call.
   *
   * @param limit called often while a file is read; it throws to stop the work
   * @throws DataException with the errors of all the files
   */
  public void addTo(Program.Builder builder, Runnable limit) {
    check = limit;
    StringBuilder errors = new StringBuilder();
    for (String spec : specs) {
      try {
        int equals = separator(spec);
        String file = spec.substring(equals + 1);
        DataTable table = table(file);
        builder.predicate(
            spec.substring(0, equals), JavaPredicate.rows(table.arity(), tuples(file, table)));
      } catch (DataException rejected) {
        errors.append(rejected.getMessage()).append('\n');
      }
    }
    if (!errors.isEmpty()) {
      throw new DataException(errors.toString());
    }
  }

  private static int separator(String spec) {
    int equals = spec.indexOf('=');
    if (equals <= 0 || equals == spec.length() - 1) {
      throw DataException.of(
          "--facts takes NAME=FILE, not " + Report.quote(spec),
          "name the predicate and its file, as in --facts edge=edges.csv");
    }
    String name = spec.substring(0, equals);
    if (!Character.isLetter(name.codePointAt(0))
        || Character.isUpperCase(name.codePointAt(0))
        || !name.codePoints().allMatch(Character::isUnicodeIdentifierPart)) {
      throw DataException.of(
          "--facts needs a predicate's name before the =, not " + Report.quote(name),
          "start it with a small letter, and go on with letters, digits or _. The file gives the"
              + " arity.");
    }
    return equals;
  }

  DataTable table(String file) {
    try {
      Path path = file.equals(STANDARD_INPUT) ? null : terminal.folder().resolve(file);
      String version = path == null ? "" : version(path);
      Checked known = checked.get(file);
      if (known == null || !known.version().equals(version)) {
        DataBytes input =
            path == null
                ? DataBytes.of("<stdin>", terminal.in(), progress)
                : DataBytes.of(file, path, progress);
        known = new Checked(version, survey(input));
        checked.put(file, known);
      }
      return known.table();
    } catch (IOException | InvalidPathException failure) {
      throw unreadable(file, failure);
    } finally {
      progress.clear();
    }
  }

  /** A text that changes when the file does. A pipe cannot be read again, so its stays the same. */
  private static String version(Path path) throws IOException {
    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
    if (file.isDirectory()) {
      throw new IOException("it is a folder");
    }
    return file.isRegularFile() ? file.size() + " " + file.lastModifiedTime().toMillis() : "";
  }

  private DataTable survey(DataBytes input) throws IOException {
    Report report = new Report(input);
    try {
      String sample = input.sample();
      DataTable table =
          JsonTable.accepts(input, sample)
              ? JsonTable.read(input, sample, report)
              : DelimitedSurvey.read(input, sample, header, report);
      if (report.hasErrors()) {
        throw report.rejection();
      }
      String remarks = report.remarks();
      progress.clear();
      terminal.err().print(remarks);
      terminal.err().flush();
      return table;
    } catch (DecodedText.Unreadable binary) {
      throw report.reject(
          Report.Place.start(binary.line),
          String.valueOf(binary.getMessage()),
          "save the table as CSV, in UTF-8.");
    }
  }

  private static DataException unreadable(String file, Exception failure) {
    String reason =
        failure instanceof NoSuchFileException
            ? "there is no such file"
            : failure instanceof AccessDeniedException
                ? "permission denied"
                : Objects.requireNonNullElse(failure.getMessage(), "it is cut short");
    return new DataException("error: cannot read " + file + ": " + reason);
  }

  private Iterable<List<Object>> tuples(String file, DataTable table) {
    return () -> new Tuples(file, table);
  }

  /** Opens the file for its first tuple, and closes it after its last or on any failure. */
  private final class Tuples implements Iterator<List<Object>> {
    private final String file;
    private final DataTable table;
    private DataTable.@Nullable Cursor cursor;
    private @Nullable List<Object> ahead;

    Tuples(String file, DataTable table) {
      this.file = file;
      this.table = table;
      advance();
    }

    @Override
    public boolean hasNext() {
      return ahead != null;
    }

    @Override
    public List<Object> next() {
      List<Object> tuple = ahead;
      if (tuple == null) {
        throw new NoSuchElementException();
      }
      advance();
      return tuple;
    }

    private void advance() {
      ahead = null;
      try {
        cursor = cursor == null ? table.open() : cursor;
        try {
          ahead = cursor.next();
        } finally {
          if (ahead == null) {
            progress.clear();
            cursor.close();
          }
        }
      } catch (IOException failure) {
        throw unreadable(file, failure);
      }
    }
  }
}
