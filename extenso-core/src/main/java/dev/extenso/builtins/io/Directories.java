package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Real;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Making, removing and searching directories. Whatever looks at a file asks the host first. */
public final class Directories {
  private Directories() {}

  @Builtin(
      name = "make_directory",
      effect = Effect.SIDE_EFFECT,
      doc = "Makes a directory.",
      example =
          "tmp_file(demo, _D), make_directory(_D), exists_directory(_D), delete_directory(_D)")
  public static void make(Machine m, Term directory) {
    try {
      Files.createDirectory(FileNames.path(m, directory));
    } catch (IOException failure) {
      throw FileNames.refused("create", "directory", directory, failure);
    }
  }

  @Builtin(
      name = "delete_directory",
      effect = Effect.SIDE_EFFECT,
      doc = "Deletes an empty directory.",
      example =
          "tmp_file(demo, _D), make_directory(_D), delete_directory(_D), \\+ exists_directory(_D)")
  public static void delete(Machine m, Term directory) {
    Path path = FileNames.path(m, directory);
    try {
      if (Files.isRegularFile(path)) {
        throw new IOException("it is not a directory");
      }
      Files.delete(path);
    } catch (IOException failure) {
      throw FileNames.refused("delete", "directory", directory, failure);
    }
  }

  @Builtin(name = "$is_link", effect = Effect.SIDE_EFFECT, doc = "The file is a symbolic link.")
  public static boolean isLink(Machine m, Term file) {
    return Files.isSymbolicLink(FileNames.path(m, file));
  }

  @Builtin(
      name = "working_directory",
      effect = Effect.SIDE_EFFECT,
      doc = "Gets and sets the directory in which this session's relative file names start.",
      example = "working_directory(_D, _D), exists_directory(_D)")
  public static boolean working(Machine m, Term old, Term replacement) {
    String current = FileNames.path(m, Atom.of(".")).toAbsolutePath().normalize().toString();
    Atom shown = Atom.of(current.endsWith("/") ? current : current + "/");
    if (!m.unify(old, shown)) {
      return false;
    } else if (replacement.deref() != shown) {
      Path path = FileNames.path(m, replacement.deref());
      if (!Files.isDirectory(path)) {
        throw PrologError.existence("directory", replacement);
      }
      m.session.set(FileNames.Base.class, new FileNames.Base(path.toAbsolutePath().normalize()));
    }
    return true;
  }

  @Builtin(
      name = "time_file",
      effect = Effect.SIDE_EFFECT,
      doc = "When a file was last changed, as a time stamp.",
      example = "time_file('.', _T), float(_T)")
  public static boolean modified(Machine m, Term file, Term stamp) {
    try {
      return m.unify(
          stamp,
          new Real((double) Files.getLastModifiedTime(FileNames.path(m, file)).toMillis() / 1e3));
    } catch (IOException failure) {
      throw FileNames.refused("time", "file", file, failure);
    }
  }

  @Builtin(
      name = "same_file",
      effect = Effect.SIDE_EFFECT,
      doc = "Two names lead to one file.",
      example = "same_file('.', './.')")
  public static boolean same(Machine m, Term one, Term other) {
    try {
      return Files.isSameFile(FileNames.path(m, one), FileNames.path(m, other));
    } catch (IOException absent) {
      return false;
    }
  }

  @Builtin(
      name = "is_absolute_file_name",
      doc = "A file name starts at the root.",
      example = "is_absolute_file_name(a)",
      answer = "false")
  public static boolean isAbsolute(Machine m, Term file) {
    return (file instanceof Atom || file instanceof Str) && FileNames.unchecked(file).isAbsolute();
  }

  @Builtin(
      name = "relative_file_name",
      effect = Effect.SIDE_EFFECT,
      doc = "The name of one file, as seen from the directory of another.",
      example = "relative_file_name('/a/b/c', '/a/d/e', R)",
      answer = "R = '../b/c'")
  public static boolean relative(Machine m, Term file, Term other, Term relative) {
    Path origin = absolute(m, other);
    Path folder =
        Text.any(other).endsWith("/")
            ? origin
            : Objects.requireNonNullElse(origin.getParent(), origin);
    if (file instanceof Var) {
      return m.unify(
          file, Atom.of(folder.resolve(FileNames.unchecked(relative)).normalize().toString()));
    }
    return m.unify(relative, Atom.of(folder.relativize(absolute(m, file)).toString()));
  }

  /** Only a relative name can tell a program something about the system. */
  private static Path absolute(Machine m, Term name) {
    Path given = FileNames.unchecked(name);
    return (given.isAbsolute() ? given : FileNames.path(m, name).toAbsolutePath()).normalize();
  }

  @Builtin(
      name = "wildcard_match",
      doc = "A text matches a pattern with *, ?, [a-z] and {a,b}.",
      example = "wildcard_match(\"*.{pl,hopl}\", 'a.pl')")
  public static boolean wildcard(Machine m, Term pattern, Term text) {
    return Wildcards.matches(m, Text.any(pattern), Text.any(text));
  }

  @Builtin(
      name = "expand_file_name",
      effect = Effect.SIDE_EFFECT,
      doc = "The files that match a pattern, sorted. A name without wildcards stands for itself.",
      example = "expand_file_name('no such*', L)",
      answer = "L = []")
  public static boolean expand(Machine m, Term pattern, Term names) {
    String text = Text.any(pattern);
    if (text.equals("~") || text.startsWith("~/")) {
      m.session.host.allowSystem("expand_file_name");
      text = System.getProperty("user.home") + text.substring(1);
    }
    List<String> prefixes = List.of("");
    for (String segment : text.split("/", -1)) {
      List<String> longer = new ArrayList<>();
      for (String prefix : prefixes) {
        for (String name :
            Wildcards.isPattern(segment) ? matching(m, prefix, segment) : List.of(segment)) {
          longer.add(prefix + name + "/");
        }
      }
      prefixes = longer;
    }
    List<Term> found = new ArrayList<>();
    for (String prefix : prefixes) {
      Atom name = Text.atom(m, prefix.substring(0, prefix.length() - 1));
      if (!Wildcards.isPattern(text) || Files.exists(FileNames.path(m, name))) {
        found.add(name);
      }
    }
    found.sort(Order::compare);
    return m.unify(names, Terms.list(found));
  }

  /** None if there is no such directory. A hidden file matches only a pattern that has its dot. */
  private static List<String> matching(Machine m, String folder, String pattern) {
    List<String> found = new ArrayList<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(FileNames.path(m, Atom.of(folder + ".")))) {
      for (Path entry : entries) {
        String name = String.valueOf(entry.getFileName());
        if ((pattern.startsWith(".") || !name.startsWith("."))
            && Wildcards.matches(m, pattern, name)) {
          found.add(name);
        }
      }
    } catch (IOException unreadable) {
      return List.of();
    }
    return found;
  }
}
