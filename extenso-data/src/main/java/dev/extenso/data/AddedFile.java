package dev.extenso.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A file or a stream that was added for a predicate. It is checked again only if it changes. */
final class AddedFile {
  /** The bytes of a stream, which can be read only once. */
  static final class Pipe {
    private final InputStream stream;
    private @Nullable DataBytes bytes;

    Pipe(InputStream stream) {
      this.stream = stream;
    }

    DataBytes bytes(String name, Progress progress) throws IOException {
      bytes = bytes == null ? DataBytes.of(name, stream, progress) : bytes;
      return bytes;
    }
  }

  /**
   * @param remarks the notes and warnings, ready to print
   */
  record Checked(DataTable table, List<String> remarks, BooleanSupplier isCurrent) {}

  final String predicate;
  final String name;
  private final @Nullable Pipe pipe;
  private @Nullable Checked checked;
  private @Nullable List<Object> checkedWith;

  /** Without a pipe, the name is a path. */
  AddedFile(String predicate, String name, @Nullable Pipe pipe) {
    this.predicate = predicate;
    this.name = name;
    this.pipe = pipe;
  }

  Checked check(Path folder, ReadOptions options, @Nullable Charset encoding, Progress progress) {
    List<Object> settings = Arrays.asList(folder, options, encoding);
    try {
      if (checked == null || !settings.equals(checkedWith) || !checked.isCurrent().getAsBoolean()) {
        checked = open(folder, options, encoding, progress);
        checkedWith = settings;
      }
      return checked;
    } catch (IOException | InvalidPathException failure) {
      throw DataException.unreadable(name, failure);
    } finally {
      progress.clear();
    }
  }

  private Checked open(
      Path folder, ReadOptions options, @Nullable Charset encoding, Progress progress)
      throws IOException {
    if (pipe != null) {
      DataBytes bytes = pipe.bytes(name, progress);
      int mark = bytes.isZip() || bytes.isSqlite() ? name.indexOf('#') : -1;
      return survey(
          bytes, mark < 0 ? null : name.substring(mark + 1), options, encoding, () -> true);
    }
    int end = endOfFileName(folder);
    Path path = folder.resolve(name.substring(0, end));
    String version = version(path);
    return survey(
        DataBytes.of(name, path, progress),
        end == name.length() ? null : name.substring(end + 1),
        options,
        encoding,
        () -> hasVersion(path, version));
  }

  /** A # starts the name of a sheet or a table only if it is no part of the file's own. */
  private int endOfFileName(Path folder) {
    for (int at = name.indexOf('#'); at >= 0; at = name.indexOf('#', at + 1)) {
      if (Files.isRegularFile(folder.resolve(name.substring(0, at)))
          && !Files.exists(folder.resolve(name))) {
        return at;
      }
    }
    return name.length();
  }

  private static boolean hasVersion(Path path, String version) {
    try {
      return version(path).equals(version);
    } catch (IOException gone) {
      return false;
    }
  }

  /** A text that changes when the file does. A pipe cannot be read again, so its stays the same. */
  private static String version(Path path) throws IOException {
    BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
    if (file.isDirectory()) {
      throw new IOException("it is a folder");
    }
    // SQLite may keep a database's latest changes in a log beside it.
    long log = path.resolveSibling(path.getFileName() + "-wal").toFile().length();
    return file.isRegularFile()
        ? file.size() + " " + file.lastModifiedTime().toMillis() + " " + log
        : "";
  }

  private Checked survey(
      DataBytes bytes,
      @Nullable String part,
      ReadOptions options,
      @Nullable Charset encoding,
      BooleanSupplier isCurrent)
      throws IOException {
    boolean zip = bytes.isZip();
    boolean binary = zip || bytes.isSqlite();
    if (!binary && part != null) {
      throw new IOException("only a workbook or a SQLite database has parts that # can name");
    }
    DataBytes input = binary || encoding == null ? bytes : bytes.unlessUnicode(encoding);
    Report report = new Report(name, binary ? null : input);
    DataTable table =
        zip
            ? SheetGrid.read(input, part, options, report)
            : binary
                ? SqliteTable.read(input, part, options, report)
                : text(input, options, report);
    if (report.hasErrors()) {
      throw report.rejection();
    }
    return new Checked(table, report.remarks(), isCurrent);
  }

  private static DataTable text(DataBytes input, ReadOptions options, Report report)
      throws IOException {
    try {
      String sample = input.sample();
      return JsonTable.accepts(input, sample)
          ? JsonTable.read(input, sample, options, report)
          : DelimitedGrid.read(input, sample, options, report);
    } catch (DecodedText.Unreadable binary) {
      throw report.reject(
          Report.Place.start(binary.line),
          String.valueOf(binary.getMessage()),
          "save the table as CSV in UTF-8, or as .xlsx.");
    }
  }
}
