package dev.extenso.cli.repl;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * Completes commands, the files of {@code :load} and {@code :unload}, and the names of predicates.
 */
final class ReplCompleter implements Completer {
  private final Path folder;
  private final Supplier<List<String>> predicates;

  ReplCompleter(Path folder, Supplier<List<String>> predicates) {
    this.folder = folder;
    this.predicates = predicates;
  }

  static boolean wantsCommand(String line, int cursor) {
    return line.startsWith(":") && line.chars().limit(cursor).skip(1).allMatch(Character::isLetter);
  }

  static boolean wantsFile(String line) {
    int space = line.indexOf(' ');
    ReplCommand command =
        space > 1 && line.startsWith(":") ? ReplCommand.find(line.substring(1, space)) : null;
    return command == ReplCommand.LOAD || command == ReplCommand.UNLOAD;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (wantsCommand(line.line(), line.cursor())) {
      for (ReplCommand command : ReplCommand.values()) {
        candidates.add(new Candidate(":" + command.word()));
      }
    } else if (wantsFile(line.line())) {
      files(line.word(), candidates);
    } else if (!line.word().isEmpty()) {
      for (String name : predicates.get()) {
        if (name.startsWith(line.word())) {
          // No space follows, since a bracket must.
          candidates.add(new Candidate(name, name, null, null, null, null, false));
        }
      }
    }
  }

  private void files(String word, List<Candidate> candidates) {
    String parent =
        word.substring(
            0, Math.max(word.lastIndexOf('/'), word.lastIndexOf(File.separatorChar)) + 1);
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(folder.resolve(LoadArgument.expand(parent)).toAbsolutePath())) {
      for (Path entry : entries) {
        boolean file = !Files.isDirectory(entry);
        String name = entry.getFileName() + (file ? "" : "/");
        if ((parent + name).startsWith(word) && (!name.startsWith(".") || !word.equals(parent))) {
          candidates.add(new Candidate(parent + name, name, null, null, null, null, file));
        }
      }
    } catch (IOException | InvalidPathException noSuchFolder) {
      candidates.clear();
    }
  }
}
