package dev.extenso.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The files that a program may reach. */
final class Folders implements Predicate<Path> {
  static final Folders NONE = new Folders(List.of());
  static final Folders ALL = new Folders(List.of());

  private final List<Path> roots;

  private Folders(List<Path> roots) {
    this.roots = roots;
  }

  Folders and(Path folder) {
    List<Path> more = new ArrayList<>(roots);
    more.add(folder.toAbsolutePath());
    return this == ALL ? this : new Folders(more);
  }

  @Override
  public boolean test(Path file) {
    for (Path root : roots) {
      try {
        if (real(file.toAbsolutePath()).startsWith(root.toRealPath())) {
          return true;
        }
      } catch (IOException unresolved) {
        // A link that leads nowhere could be used to create a file anywhere, so it is refused.
      }
    }
    return this == ALL;
  }

  /** The path without links, although its last names may not exist yet. */
  private static Path real(Path file) throws IOException {
    Path existing = file;
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    if (existing == null) {
      throw new NoSuchFileException(file.toString());
    }
    Path real = existing.toRealPath();
    for (int i = existing.getNameCount(); i < file.getNameCount(); i++) {
      if (file.getName(i).toString().equals("..")) {
        throw new NoSuchFileException(file.toString());
      }
      real = real.resolve(file.getName(i));
    }
    return real;
  }
}
