package dev.extenso.machine;

import dev.extenso.term.Atom;
import dev.extenso.term.Census;
import dev.extenso.term.PrologError;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * What a program can reach outside itself. Whoever supplies the writers flushes them.
 *
 * @param files which files may be opened, tested or deleted
 * @param system whether the environment may be read and {@code halt} called
 */
public record Host(
    Reader input,
    Writer output,
    Writer errors,
    Predicate<Path> files,
    boolean system,
    List<String> arguments)
    implements Census.Shared {
  /** No input, discarded output, no files, no environment. */
  public static Host sandbox() {
    return new Host(
        Reader.nullReader(),
        Writer.nullWriter(),
        Writer.nullWriter(),
        p -> false,
        false,
        List.of());
  }

  /** Raises a permission error unless the file may be reached. */
  public Path allow(Path file) {
    if (!files.test(file)) {
      throw PrologError.permission("access", "file", Atom.of(file.toString()));
    }
    return file;
  }

  /** Raises a permission error unless the named use of the system is allowed. */
  public void allowSystem(String use) {
    if (!system) {
      throw PrologError.permission("access", "system", Atom.of(use));
    }
  }

  /** Writes a remark to the error output. One that cannot be written is not worth an error. */
  public boolean tell(String remark) {
    try {
      errors.write(remark);
      errors.flush();
      return true;
    } catch (IOException closed) {
      return false;
    }
  }
}
