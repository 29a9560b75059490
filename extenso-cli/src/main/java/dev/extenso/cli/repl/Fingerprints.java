package dev.extenso.cli.repl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;

/** What some files held at one moment. Their times would miss an edit within the clock's grain. */
final class Fingerprints {
  private static final long UNREADABLE = -1;

  private final Map<Path, Long> sums = new HashMap<>();

  /** Notes a file as it is now, unless it has been noted. */
  void add(Path file) {
    sums.computeIfAbsent(file, Fingerprints::sum);
  }

  /** The files that now hold something else. */
  Set<Path> changed() {
    Set<Path> changed = new HashSet<>(sums.keySet());
    changed.removeIf(file -> Long.valueOf(sum(file)).equals(sums.get(file)));
    return changed;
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
