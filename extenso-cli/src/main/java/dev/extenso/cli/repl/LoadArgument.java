package dev.extenso.cli.repl;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the argument of {@code :load}. */
final class LoadArgument {
  private static final Pattern NAME = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

  private LoadArgument() {}

  /**
   * The files, which may be quoted and may leave out {@code .hopl}, {@code .pl} or {@code .hcore}.
   */
  static List<Path> parse(String argument, Path folder) {
    String names = argument.endsWith(".") ? argument.substring(0, argument.length() - 1) : argument;
    Path whole = Path.of(expand(names));
    if (Files.isRegularFile(folder.resolve(whole))) {
      return List.of(whole);
    }
    List<Path> files = new ArrayList<>();
    Matcher name = NAME.matcher(names);
    while (name.find()) {
      String text = name.group(name.group(1) != null ? 1 : name.group(2) != null ? 2 : 3);
      files.add(find(text, folder));
    }
    return files;
  }

  static String expand(String name) {
    return name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name;
  }

  /** The file that one name means. */
  static Path find(String written, Path folder) {
    String name = expand(written);
    for (String extension : List.of("", ".hopl", ".pl", ".hcore", ".plt", ".prolog")) {
      if (Files.isRegularFile(folder.resolve(name + extension))) {
        return Path.of(name + extension);
      }
    }
    return Path.of(name);
  }
}
