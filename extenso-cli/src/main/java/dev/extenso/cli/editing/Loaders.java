package dev.extenso.cli.editing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Searches the editor's folders for the source files that may load others. */
final class Loaders extends SimpleFileVisitor<Path> {
  private static final int MAX_ENTRIES = 100_000;
  private static final long MAX_BYTES = 4L << 20;
  private static final Pattern SOURCE = Pattern.compile(".*\\.(hopl|pl|plt|prolog)");
  private static final Pattern LOADING =
      Pattern.compile(
          "include|use_module|ensure_loaded|consult|reexport|load_files|autoload|begin_tests|[:?]-\\s*\\[");

  final Set<Path> found = new TreeSet<>();

  private int entries;

  Loaders(Collection<Path> roots) {

    for (Path root : roots) {
      try {
        // With the dot, a root that is a symbolic link is entered.
        Files.walkFileTree(root.resolve("."), this);
      } catch (IOException gone) {
        // A folder that cannot be read has nothing to add.
      }
    }
  }

  /** Whether the search saw every file. */
  boolean isComplete() {
    return entries <= MAX_ENTRIES;
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    String name = String.valueOf(folder.getFileName());
    boolean hidden = (name.startsWith(".") && !name.equals(".")) || name.equals("node_modules");
    return hidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    if (attributes.isRegularFile()
        && attributes.size() <= MAX_BYTES
        && SOURCE.matcher(file.toString()).matches()
        && mayLoad(file)) {
      found.add(file.normalize());
    }
    return ++entries > MAX_ENTRIES ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
    return FileVisitResult.CONTINUE;
  }

  /** The words are ASCII, so without its zero bytes a file shows them in any encoding. */
  private static boolean mayLoad(Path file) {
    try {
      return LOADING
          .matcher(Files.readString(file, StandardCharsets.ISO_8859_1).replace("\0", ""))
          .find();
    } catch (IOException unreadable) {
      return false;
    }
  }
}
