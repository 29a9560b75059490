package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Files and directories. Whatever looks at one asks the host first. */
public final class FilePredicates {
  private FilePredicates() {}

  @Builtin(
      name = "exists_file",
      effect = Effect.SIDE_EFFECT,
      doc = "A regular file of this name exists.",
      example = "exists_file('no such file')",
      answer = "false")
  public static boolean existsFile(Machine m, Term file) {
    return Files.isRegularFile(FileNames.path(m, file));
  }

  @Builtin(
      name = "exists_directory",
      effect = Effect.SIDE_EFFECT,
      doc = "A directory of this name exists.",
      example = "exists_directory('.')")
  public static boolean existsDirectory(Machine m, Term directory) {
    return Files.isDirectory(FileNames.path(m, directory));
  }

  @Builtin(
      name = "access_file",
      effect = Effect.SIDE_EFFECT,
      doc = "A file can be used in a mode: read, write, append, execute, exist or none.",
      example = "access_file('no such file', read)",
      answer = "false")
  public static boolean accessFile(Machine m, Term file, Term mode) {
    Path path = FileNames.path(m, file).toAbsolutePath();
    Path folder = path.getParent();
    return switch (Args.atom(mode).name) {
      case "none" -> true;
      case "exist" -> Files.exists(path);
      case "read" -> Files.isReadable(path);
      case "execute" -> Files.isExecutable(path);
      case "write", "append" ->
          Files.isWritable(Files.exists(path) || folder == null ? path : folder);
      default -> throw PrologError.domain("io_mode", mode);
    };
  }

  @Builtin(
      name = "size_file",
      effect = Effect.SIDE_EFFECT,
      doc = "The size of a file in bytes.",
      example =
          "tmp_file(demo, _F), tell(_F), write(abc), told, size_file(_F, N), " + "delete_file(_F)",
      answer = "N = 3")
  public static boolean sizeFile(Machine m, Term file, Term size) {
    try {
      return m.unify(size, Int.of(Files.size(FileNames.path(m, file))));
    } catch (IOException failure) {
      throw FileNames.refused("size", "file", file, failure);
    }
  }

  @Builtin(
      name = "delete_file",
      effect = Effect.SIDE_EFFECT,
      doc = "Deletes a file.",
      example = "tmp_file(demo, _F), tell(_F), told, delete_file(_F), exists_file(_F)",
      answer = "false")
  public static void deleteFile(Machine m, Term file) {
    Path path = FileNames.path(m, file);
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a directory");
      }
      Files.delete(path);
    } catch (IOException failure) {
      throw FileNames.refused("delete", "file", file, failure);
    }
  }

  @Builtin(
      name = "rename_file",
      effect = Effect.SIDE_EFFECT,
      doc = "Renames a file, replacing any that has the new name.",
      example =
          "tmp_file(demo, _F), tmp_file(demo, _G), tell(_F), told, rename_file(_F, _G), "
              + "delete_file(_G)")
  public static void renameFile(Machine m, Term from, Term to) {
    try {
      Files.move(
          FileNames.path(m, from), FileNames.path(m, to), StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException failure) {
      throw FileNames.refused("rename", "file", from, failure);
    }
  }

  @Builtin(
      name = "directory_files",
      effect = Effect.SIDE_EFFECT,
      doc = "The names in a directory, sorted, with . and .. among them.",
      example = "directory_files('.', _L), memberchk('..', _L)")
  public static boolean directoryFiles(Machine m, Term directory, Term names) {
    List<Term> found = new ArrayList<>(List.of(Atom.of("."), Atom.of("..")));
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(FileNames.path(m, directory))) {
      for (Path entry : entries) {
        found.add(Atom.of(String.valueOf(entry.getFileName())));
      }
    } catch (IOException failure) {
      throw FileNames.refused("read", "directory", directory, failure);
    }
    found.sort(Order::compare);
    return m.unify(names, Terms.list(found));
  }

  @Builtin(
      name = "tmp_file",
      effect = Effect.SIDE_EFFECT,
      doc =
          "A fresh name in the directory for temporary files. The file is neither made "
              + "nor removed.",
      example = "tmp_file(demo, _F), exists_file(_F)",
      answer = "false")
  public static boolean tmpFile(Machine m, Term base, Term name) {
    String unique = "extenso_" + Text.any(base) + "_" + UUID.randomUUID();
    Term path = Atom.of(System.getProperty("java.io.tmpdir") + "/" + unique);
    return m.unify(name, Atom.of(FileNames.path(m, path).toString()));
  }

  @Builtin(
      name = "tmp_file_stream",
      effect = Effect.SIDE_EFFECT,
      doc = "Opens a new temporary file for writing, as text, binary or in an encoding.",
      example = "tmp_file_stream(text, _F, _S), close(_S), delete_file(_F)")
  public static boolean tmpFileStream(Machine m, Term kind, Term name, Term stream) {
    Term option = Struct.of(Args.atom(kind).name.equals("binary") ? "type" : "encoding", kind);
    return tmpFile(m, Atom.of("tmp"), name)
        && StreamPredicates.open(
            m, name.deref(), Atom.of("write"), stream, Struct.cons(option, Atom.NIL));
  }

  @Builtin(
      name = "absolute_file_name",
      effect = Effect.SIDE_EFFECT,
      doc = "The full name of a file.",
      example = "absolute_file_name('a/../b.pl', _F), file_base_name(_F, B)",
      answer = "B = 'b.pl'")
  public static boolean absoluteFileName(Machine m, Term file, Term absolute) {
    Path path = FileNames.path(m, file).toAbsolutePath().normalize();
    return m.unify(absolute, Atom.of(path.toString()));
  }

  @Builtin(
      name = "file_base_name",
      doc = "The last part of a file name.",
      example = "file_base_name('a/b.pl', B)",
      answer = "B = 'b.pl'")
  public static boolean fileBaseName(Machine m, Term file, Term base) {
    Path last = FileNames.unchecked(file).getFileName();
    return m.unify(base, Atom.of(last == null ? "/" : last.toString()));
  }

  @Builtin(
      name = "file_directory_name",
      doc = "A file name without its last part.",
      example = "file_directory_name('a/b.pl', D)",
      answer = "D = a")
  public static boolean fileDirectoryName(Machine m, Term file, Term directory) {
    Path path = FileNames.unchecked(file);
    Path parent = path.getParent() == null ? path.getRoot() : path.getParent();
    return m.unify(directory, Atom.of(parent == null ? "." : parent.toString()));
  }

  @Builtin(
      name = "file_name_extension",
      effect = Effect.ORDERED,
      doc = "Splits a file name into base and extension, or joins them.",
      example = "file_name_extension(B, E, 'a.pl')",
      answer = "B = a, E = pl")
  public static boolean fileNameExtension(Machine m, Term base, Term extension, Term file) {
    if (file instanceof Var) {
      String name = Text.any(base);
      String given = Text.any(extension);
      String suffix = given.isEmpty() || given.startsWith(".") ? given : "." + given;
      return m.unify(file, Atom.of(name.endsWith(suffix) ? name : name + suffix));
    }
    String name = Text.any(file);
    int dot = name.lastIndexOf('.') > name.lastIndexOf('/') ? name.lastIndexOf('.') : name.length();
    return m.unify(base, Atom.of(name.substring(0, dot)))
        && m.unify(extension, Atom.of(name.substring(Math.min(dot + 1, name.length()))));
  }
}
