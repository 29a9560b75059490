package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the file that a directive or {@code consult/1} names. */
final class SourcePaths {
  private static final List<String> ENDINGS = List.of(".hopl", ".pl", ".hcore", ".prolog", "");
  private static final List<String> CONSULTED_ENDINGS =
      List.of(".pl", ".hopl", ".hcore", ".prolog", "");
  private static final Functor SEARCH_PATH = Functor.of("file_search_path", 2);
  private static final Functor LIBRARY_FOLDER = Functor.of("library_directory", 1);

  /** How many aliases may stand for one another. */
  private static final int MAX_ALIASES = 10;

  static final class Found {
    final Path path;
    final byte[] bytes;

    Found(Path path, byte[] bytes) {
      this.path = path;
      this.bytes = bytes;
    }
  }

  private final Loader loader;
  private final LoadPlace place;

  SourcePaths(Loader loader, LoadPlace place) {
    this.loader = loader;
    this.place = place;
  }

  /** {@code Name} of {@code library(Name)}; otherwise null. */
  static @Nullable String libraryName(Node node) {
    return Forms.is(node, Atom.of("library"), 1) ? text(Forms.arg(node, 0)) : null;
  }

  /** An atom, a string, or segments such as {@code lib/util}. */
  private static String text(Node node) {
    ArrayDeque<String> segments = new ArrayDeque<>();
    for (Node segment : Forms.operands(node, Functor.SLASH)) {
      if (!(segment instanceof Node.Constant constant)) {
        throw new Rejected(
            node.span(), "this is not a file name", "write it in quotes, as in 'lib/util.pl'.");
      }
      segments.add(constant.value() instanceof Str text ? text.value : constant.value().toString());
    }
    return String.join("/", segments);
  }

  /**
   * The file, which must exist.
   *
   * @throws Rejected if it does not, or cannot be read
   */
  Found require(Node name) {
    Found found = find(name);
    if (found == null) {
      throw new Rejected(
          name.span(),
          "there is no file " + (Forms.args(name).size() == 1 ? name.span().text() : text(name)),
          "the name is relative to this file's folder or to the working folder,\nand may leave out .hopl or .pl.");
    }
    return found;
  }

  /** The file, or null if there is none. */
  @Nullable Found find(Node name) {
    Path importer = place.file();
    for (String stem : stems(name, 0)) {
      try {
        Found found =
            importer == null ? null : withEnding(importer.resolveSibling(stem).toString());
        found = found != null ? found : withEnding(stem);
        if (found != null) {
          if (loader.index != null) {
            loader.index.file(name.span(), found.path);
          }
          return found;
        }
      } catch (IOException e) {
        throw new Rejected(name.span(), "cannot read " + stem + ": " + Loader.reason(e), null);
      } catch (InvalidPathException e) {
        throw new Rejected(name.span(), "this is not a file name: " + e.getReason(), null);
      }
    }
    return null;
  }

  private @Nullable Found withEnding(String stem) throws IOException {
    for (String ending : loader.consulting ? CONSULTED_ENDINGS : ENDINGS) {
      boolean complete = stem.endsWith(".pl") || stem.endsWith(".hopl");
      Path target = Path.of(complete ? stem : stem + ending);
      byte[] bytes = loader.files.read(target);
      if (bytes != null || complete) {
        return bytes == null ? null : new Found(loader.files.name(target), bytes);
      }
    }
    return null;
  }

  /** The name itself, or for {@code alias(Name)} that name in each of the alias's folders. */
  private List<String> stems(Node name, int depth) {
    Atom alias = Forms.name(name);
    if (alias == null || Forms.args(name).size() != 1) {
      return List.of(text(name));
    }
    List<String> stems = new ArrayList<>();
    List<Node> folders = new ArrayList<>(answers(SEARCH_PATH, alias, Slot.of(0)));
    if (alias.name.equals("library")) {
      folders.addAll(answers(LIBRARY_FOLDER, Slot.of(0)));
    }
    for (Node folder : depth < MAX_ALIASES ? folders : List.<Node>of()) {
      for (String stem : stems(folder, depth + 1)) {
        stems.add(stem + "/" + text(Forms.arg(name, 0)));
      }
    }
    return stems;
  }

  /** The values that a predicate of the module user gives its last argument. */
  private List<Node> answers(Functor predicate, Term... args) {
    if (!loader.staging.has(predicate) && !loader.text.isChangedByGoals(predicate)) {
      return List.of();
    } else if (!loader.staging.canRun()) {
      loader.staging.skip(place.span(), predicate + " is not asked where this file is");
      return List.of();
    }
    Term goal = Struct.of(Modules.QUALIFIED, Modules.USER, Struct.of(predicate, args));
    loader.staging.catchUp();
    Term all =
        loader.staging.has(predicate)
            ? loader.staging.ask(
                Struct.of("findall", Slot.of(0), goal, Slot.of(1)), Slot.of(1), place)
            : null;
    return all == null
        ? List.of()
        : Declarations.items(
            Nodes.of(
                all, slot -> new Node.Variable("_", place.span()), place.span(), loader.pulse));
  }
}
