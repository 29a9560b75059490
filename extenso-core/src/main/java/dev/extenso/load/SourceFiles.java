package dev.extenso.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How a program's own directives, such as {@code include}, reach other files. */
public interface SourceFiles {
  /** Any file that the process can read. */
  SourceFiles DISK =
      new SourceFiles() {
        @Override
        public byte @Nullable [] read(Path path) throws IOException {
          return Files.exists(path) && !Files.isDirectory(path) ? Files.readAllBytes(path) : null;
        }
      };

  /** No file at all. */
  SourceFiles DENIED =
      new SourceFiles() {
        @Override
        public byte[] read(Path path) throws IOException {
          throw new IOException("this program is not allowed to read files");
        }
      };

  /**
   * The file's content, or null if there is no such file.
   *
   * @throws IOException if it cannot or may not be read; the message is shown
   */
  byte @Nullable [] read(Path path) throws IOException;

  /** What messages call a file that was found under this path. */
  default Path name(Path path) {
    return path.normalize();
  }

  /** What identifies a file, however it is named. */
  default String key(Path path) {
    return path.toAbsolutePath().normalize().toString();
  }
}
