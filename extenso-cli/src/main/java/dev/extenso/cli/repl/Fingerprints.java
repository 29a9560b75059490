package dev.extenso.cli.repl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;

/** What some files held at one moment. Their times would miss an edit within the clock's grain. */
final class Fingerprints {
  private static final long UNREADABLE = -1;

  private final Map<Path, Long> sums = new HashMap<>();

  /** Notes a file as it is now, unless it has been noted. */
  void add(Path file) {
    sums.computeIfAbsent(file, Fingerprints::sum);
  }

  /** Whether a file has been noted, and holds what it held then. */
  boolean isUnchanged(Path file) {
    Long then = sums.get(file);
    return then != null && then == sum(file);
  }

  boolean areUnchanged() {
    return sums.keySet().stream().allMatch(this::isUnchanged);
  }

  private static long sum(Path file) {
    // Reading a pipe would take its text from the loader.
    if (!Files.isRegularFile(file)) {
      return UNREADABLE;
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      CRC32 sum = new CRC32();
      byte[] block = new byte[1 << 16];
      for (int count = bytes.read(block); count >= 0; count = bytes.read(block)) {
        sum.update(block, 0, count);
      }
      return sum.getValue();
    } catch (IOException e) {
      return UNREADABLE;
    }
  }
}
