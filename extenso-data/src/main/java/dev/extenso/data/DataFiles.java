package dev.extenso.data;

import dev.extenso.api.LimitException;
import dev.extenso.api.Limits;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Data files to load as facts: CSV, TSV, JSON, Excel workbooks and SQLite tables. The command line
 * reads {@code --facts} with this class, and the advice in messages names its options, each of
 * which is a method here.
 *
 * <pre>{@code
 * FileFacts facts = DataFiles.create()
 *     .file("person", Path.of("people.csv"))
 *     .columns("person", "name,zip:text,born:date")
 *     .missing("NA")
 *     .read();
 * facts.warnings().forEach(System.err::println);
 * Program program = facts.addTo(Program.builder()).text("rules", rules).load();
 * }</pre>
 *
 * <p>Each method but {@link #read} changes this object and returns it. It is for one thread at a
 * time.
 */
public final class DataFiles {
  private final List<AddedFile> inputs = new ArrayList<>();
  private final IdentityHashMap<InputStream, AddedFile.Pipe> pipes = new IdentityHashMap<>();
  private final Map<String, List<ColumnChoice>> choices = new LinkedHashMap<>();
  private final Set<String> missing = new HashSet<>();
  private Path folder = Path.of("");
  private Header header = Header.AUTO;
  private @Nullable Charset encoding;
  private @Nullable Duration timeout;
  private @Nullable Long started;
  private Runnable check = () -> {};
  private Consumer<String> status = text -> {};
  private final Progress progress = new Progress(text -> status.accept(text), this::checkLimits);
  private @Nullable FileFacts latest;

  private DataFiles() {}

  /** Starts with no files. */
  public static DataFiles create() {
    return new DataFiles();
  }

  /**
   * Adds a file's rows to a predicate. After the file's name, {@code #Name} picks a workbook's
   * sheet or a database's table. The files of one predicate are matched by their columns' names.
   */
  public DataFiles file(String predicate, Path file) {
    inputs.add(new AddedFile(predicate, file.toString(), null));
    return this;
  }

  /**
   * Adds the rows of CSV, TSV or JSON text.
   *
   * @param name what messages call it; its ending counts as a file's does
   */
  public DataFiles text(String predicate, String name, String text) {
    return stream(
        predicate,
        name,
        new ByteArrayInputStream(("\uFEFF" + text).getBytes(StandardCharsets.UTF_8)));
  }

  /**
   * Adds the rows of a stream in any format. The first {@link #read} takes it to its end, keeps its
   * bytes in memory, and leaves it open.
   *
   * @param name what messages call it; its ending, and a {@code #Name}, count as a file's do
   */
  public DataFiles stream(String predicate, String name, InputStream bytes) {
    inputs.add(new AddedFile(predicate, name, pipes.computeIfAbsent(bytes, AddedFile.Pipe::new)));
    return this;
  }

  /**
   * Chooses a predicate's arguments, as in {@code "city,zip:text,age:number,born:date"}. A column
   * is given by its name or its position; {@code :dmy} and {@code :mdy} are dates in a stated
   * order.
   *
   * @throws DataException if the list is malformed
   */
  public DataFiles columns(String predicate, String list) {
    choices.put(predicate, ColumnChoice.parseAll(list));
    return this;
  }

  /** Adds a text that stands for a missing value, and is read as {@code null}. */
  public DataFiles missing(String cell) {
    missing.add(Encodings.composed(cell));
    return this;
  }

  /** Sets the encoding of the text files that are not Unicode. */
  public DataFiles encoding(Charset charset) {
    encoding = charset;
    return this;
  }

  /** Sets whether the first row of a CSV file, a TSV file or a sheet names its columns. */
  public DataFiles header(Header firstRow) {
    header = firstRow;
    return this;
  }

  /** Sets where relative paths start; by default, the working folder. */
  public DataFiles folder(Path start) {
    folder = start;
    return this;
  }

  /**
   * Limits the time of each {@link #read}. Loading the rows counts against the program's limits.
   */
  public DataFiles timeout(Duration time) {
    timeout = time;
    return this;
  }

  /** Sets what is called often whenever a file is being read. What it throws ends the reading. */
  public DataFiles onCheck(Runnable callback) {
    check = callback;
    return this;
  }

  /** Sets who hears how far a long reading has come. An empty text means that it is over. */
  public DataFiles onProgress(Consumer<String> listener) {
    status = listener;
    return this;
  }

  /**
   * Checks every file from end to end, and decides its columns' types. No row is kept. A later call
   * checks only the files that have changed, and gives the same object if none has.
   *
   * @throws DataException with the errors of all the files
   * @throws LimitException if the time is up, or the thread is interrupted
   */
  public FileFacts read() {
    for (String predicate : choices.keySet()) {
      if (inputs.stream().noneMatch(input -> input.predicate.equals(predicate))) {
        throw DataException.of(
            "columns are chosen for " + Report.quote(predicate) + ", but no file has that name",
            "--columns NAME=... takes the NAME of a --facts NAME=FILE.");
      }
    }
    started = System.nanoTime();
    try {
      List<AddedFile.Checked> files = checkAll();
      if (latest == null || !latest.isMadeOf(files)) {
        latest = new FileFacts(inputs, files, choices.keySet(), progress);
      }
      return latest;
    } catch (OutOfMemoryError exhausted) {
      throw new DataException(
          "error: there is not enough memory to read the data files", exhausted);
    } finally {
      started = null;
      progress.clear();
    }
  }

  private List<AddedFile.Checked> checkAll() {
    List<AddedFile.Checked> files = new ArrayList<>();
    StringBuilder errors = new StringBuilder();
    for (AddedFile input : inputs) {
      ReadOptions options =
          new ReadOptions(
              input.predicate,
              header,
              Set.copyOf(missing),
              choices.getOrDefault(input.predicate, List.of()));
      try {
        files.add(input.check(folder, options, encoding, progress));
      } catch (DataException rejected) {
        errors.append(rejected.getMessage()).append('\n');
      }
    }
    if (!errors.isEmpty()) {
      throw new DataException(errors.toString());
    }
    return files;
  }

  private void checkLimits() {
    check.run();
    if (Thread.currentThread().isInterrupted()) {
      Limits.DEFAULT.check();
    } else if (timeout != null
        && started != null
        && Duration.ofNanos(System.nanoTime() - started).compareTo(timeout) >= 0) {
      Limits.DEFAULT.withTime(Duration.ZERO).check();
    }
  }
}
