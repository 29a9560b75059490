package dev.extenso.cli.data;

import dev.extenso.api.Program;
import dev.extenso.api.UncaughtException;
import dev.extenso.cli.options.Invocation;
import dev.extenso.cli.options.Option;
import dev.extenso.cli.options.UsageException;
import dev.extenso.cli.terminal.StatusLine;
import dev.extenso.cli.terminal.Terminal;
import dev.extenso.data.DataException;
import dev.extenso.data.DataFiles;
import dev.extenso.data.FileFacts;
import dev.extenso.data.Header;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files named by {@code --facts NAME=FILE}, with the options that say how to read them. */
public final class FactFiles {
  private static final String STANDARD_INPUT = "-";

  private final Terminal terminal;
  private final DataFiles files = DataFiles.create();
  private @Nullable FileFacts latest;

  /**
   * @param limit called often while a file is read; it throws to stop the work
   * @throws UsageException if an option is malformed
   */
  public FactFiles(Invocation invocation, Terminal terminal, Runnable limit) {
    this.terminal = terminal;
    files.folder(terminal.folder()).onCheck(limit).onProgress(StatusLine.of(terminal));
    files.header(
        invocation.has(Option.HEADER)
            ? Header.PRESENT
            : invocation.has(Option.NO_HEADER) ? Header.ABSENT : Header.AUTO);
    for (String spec : invocation.values(Option.FACTS)) {
      String name =
          predicate(
              spec,
              "--facts",
              "FILE",
              "name the predicate and its file, as in --facts edge=edges.csv");
      String file = spec.substring(name.length() + 1);
      if (file.equals(STANDARD_INPUT)) {
        files.stream(name, "<stdin>", terminal.in());
      } else {
        files.file(name, invocation.path(file));
      }
    }
    Set<String> chosen = new HashSet<>();
    for (String spec : invocation.values(Option.COLUMNS)) {
      String name =
          predicate(
              spec,
              "--columns",
              "COLUMNS",
              "name the predicate and its columns, as in --columns person=name,zip:text");
      if (!chosen.add(name)) {
        throw new UsageException(
            "--columns is given twice for " + name,
            "list all its columns in one, with commas between them.");
      }
      files.columns(name, spec.substring(name.length() + 1));
    }
    invocation.values(Option.MISSING).forEach(files::missing);
    if (invocation.has(Option.ENCODING)) {
      files.encoding(charset(invocation.value(Option.ENCODING, "")));
    }
  }

  /**
   * Defines each file's predicate, and prints the warnings that an earlier call has not.
   *
   * @throws DataException with the errors of all the files
   */
  public void addTo(Program.Builder builder) {
    FileFacts facts = read();
    Set<String> known = new HashSet<>(latest == null ? List.of() : latest.warnings());
    facts.warnings().stream().filter(known::add).forEach(terminal.err()::println);
    terminal.err().flush();
    latest = facts;
    facts.addTo(builder);
  }

  private FileFacts read() {
    try {
      return files.read();
    } catch (DataException rejected) {
      if (rejected.getCause() instanceof OutOfMemoryError limit) {
        throw limit;
      }
      throw rejected;
    }
  }

  /** Lines to add to an error's message, each after a line end; often none. */
  public String hint(UncaughtException error) {
    return latest == null ? "" : latest.hint(error).map(hint -> "\n" + hint).orElse("");
  }

  /** The name before the {@code =}. */
  private static String predicate(String spec, String option, String rest, String help) {
    int equals = spec.indexOf('=');
    if (equals <= 0 || equals == spec.length() - 1) {
      throw new UsageException(option + " takes NAME=" + rest + ", not \"" + spec + "\"", help);
    }
    String name = spec.substring(0, equals);
    if (!Character.isLetter(name.codePointAt(0))
        || Character.isUpperCase(name.codePointAt(0))
        || !name.codePoints().allMatch(Character::isUnicodeIdentifierPart)) {
      throw new UsageException(
          option + " needs a predicate's name before the =, not \"" + name + "\"",
          "start it with a small letter, and go on with letters, digits or _. The file gives the arity.");
    }
    return name;
  }

  /** Also takes the spellings of other languages, such as {@code latin-1} and {@code mac_roman}. */
  private static Charset charset(String name) {
    for (String spelling : List.of(name, name.replace('_', '-'), name.replaceAll("[-_ ]", ""))) {
      if (spelling.matches("\\p{Alnum}[-\\w+.:]*") && Charset.isSupported(spelling)) {
        return Charset.forName(spelling);
      }
    }
    throw new UsageException(
        "there is no encoding \"" + name + "\"",
        "some common ones are windows-1250, windows-1251, ISO-8859-2, MacRoman, Shift_JIS and GBK.");
  }
}
