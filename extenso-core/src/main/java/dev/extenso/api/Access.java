package dev.extenso.api;

import dev.extenso.machine.Host;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** What a program may reach outside itself. Each method gives a changed copy. */
public final class Access {
  /** No input, discarded output, no files, no environment and no {@code halt}: the default. */
  public static final Access NONE =
      new Access(
          Reader.nullReader(),
          Writer.nullWriter(),
          Writer.nullWriter(),
          Folders.NONE,
          false,
          List.of());

  private final Reader input;
  private final Writer output;
  private final Writer errors;
  private final Folders folders;
  private final boolean system;
  private final List<String> arguments;

  private Access(
      Reader input,
      Writer output,
      Writer errors,
      Folders folders,
      boolean system,
      List<String> arguments) {
    this.input = input;
    this.output = output;
    this.errors = errors;
    this.folders = folders;
    this.system = system;
    this.arguments = arguments;
  }

  /** Where {@code user_input} comes from. */
  public Access withInput(Reader reader) {
    return new Access(reader, output, errors, folders, system, arguments);
  }

  /** Where {@code user_output} goes. The caller flushes and closes the writer. */
  public Access withOutput(Writer writer) {
    return new Access(input, writer, errors, folders, system, arguments);
  }

  /** Where {@code user_error} goes. The caller flushes and closes the writer. */
  public Access withErrors(Writer writer) {
    return new Access(input, output, writer, folders, system, arguments);
  }

  /**
   * Also allows loading, reading, writing and deleting the files in a folder and below it. Symbolic
   * links are followed before a file is judged.
   */
  public Access withFilesUnder(Path folder) {
    return new Access(input, output, errors, folders.and(folder), system, arguments);
  }

  /**
   * Allows every file, the environment variables and {@code halt}, which throws a {@link
   * HaltException} and never ends the JVM.
   */
  public Access withEverything() {
    return new Access(input, output, errors, Folders.ALL, true, arguments);
  }

  /** What the {@code argv} flag holds. */
  public Access withArguments(List<String> values) {
    return new Access(input, output, errors, folders, system, List.copyOf(values));
  }

  Host host() {
    return new Host(input, output, errors, folders, system, arguments);
  }
}
