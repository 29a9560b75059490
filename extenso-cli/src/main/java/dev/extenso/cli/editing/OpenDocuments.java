package dev.extenso.cli.editing;

import dev.extenso.api.Program;
import dev.extenso.cli.analysis.Analysis;
import dev.extenso.cli.analysis.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The editor's documents and folders, and the analyses that are still current. For one thread. */
public final class OpenDocuments {
  /** How long references are sought in files that are not open. */
  private static final Duration SEARCH_TIME = Duration.ofSeconds(10);

  private final Supplier<Program.Builder> programs;
  private final Path workingFolder;
  private final List<Path> folders = new ArrayList<>();
  private final Map<String, Document> documents = new TreeMap<>();
  private final Map<String, Analysis> analyses = new HashMap<>();

  OpenDocuments(Supplier<Program.Builder> programs, Path workingFolder) {
    this.programs = programs;
    this.workingFolder = workingFolder;
  }

  public void addFolder(Path folder) {
    folders.add(folder);
    forget();
  }

  public void removeFolder(Path folder) {
    folders.remove(folder);
    forget();
  }

  public Collection<Document> all() {
    return documents.values();
  }

  public @Nullable Document find(String uri) {
    return documents.get(uri);
  }

  /** Opens a document, or gives it another text. */
  public void put(Document document) {
    if (documents.put(document.uri(), document) == null) {
      forget();
    } else {
      analyses.values().removeIf(each -> each.dependsOn(document.name()));
    }
  }

  public void close(String uri) {
    documents.remove(uri);
    forget();
  }

  /** Takes it that any file may have changed on the disk. */
  public void forget() {
    analyses.clear();
  }

  /** The URI of one of an analysis's sources, as the editor spells it if it is open. */
  public String uri(String source) {
    for (Document document : all()) {
      if (document.name().equals(source)) {
        return document.uri();
      }
    }
    return Path.of(source).toUri().toString();
  }

  /** A document as a part of the largest open program that loads it, or else on its own. */
  public Analysis analysis(Document document) {
    Analysis best = own(document);
    for (Document other : all()) {
      Analysis around = own(other);
      if (around.sources().contains(document.name())
          && around.sources().size() > best.sources().size()) {
        best = around;
      }
    }
    return best.in(document.name());
  }

  private Analysis own(Document document) {
    Path file = document.file();
    return analyses.computeIfAbsent(
        document.uri(),
        uri ->
            file == null
                ? Analysis.ofText(builder(null), uri, document.text(), edited())
                : analyse(file));
  }

  /** Tests in a {@code .plt} file come after the source beside it, as for {@code extenso test}. */
  private Analysis analyse(Path file) {
    Program.Builder builder = builder(file);
    Map<Path, String> edited = edited();
    if (file.toString().endsWith(".plt")) {
      Stream.of("pl", "hopl", "prolog")
          .map(ending -> Path.of(file.toString().replaceFirst("plt$", ending)))
          .filter(tested -> edited.containsKey(tested) || Files.isRegularFile(tested))
          .findFirst()
          .ifPresent(builder::file);
    }
    return Analysis.ofFile(builder, file, edited);
  }

  /** The editor's folder that holds the file stands for the working folder. */
  private Program.Builder builder(@Nullable Path file) {
    Path start =
        folders.stream()
            .filter(folder -> file == null || file.startsWith(folder))
            .findFirst()
            .orElse(workingFolder);
    return programs.get().folder(start);
  }

  private Map<Path, String> edited() {
    Map<Path, String> texts = new HashMap<>();
    for (Document document : all()) {
      Path file = document.file();
      if (file != null) {
        texts.put(file, document.text());
      }
    }
    return texts;
  }

  /**
   * Finds references, also in the other programs that load the predicate's file.
   *
   * @param found hears of places, perhaps more than once, with the analysis that has their texts
   * @return false if a limit left files out
   */
  public boolean references(
      Document document, int offset, boolean defining, BiConsumer<Analysis, List<Location>> found) {
    Analysis analysis = analysis(document);
    found.accept(analysis, analysis.references(offset, defining));
    List<Location> homes =
        analysis.isOwnPredicate(offset) ? analysis.definition(offset) : List.of();
    if (homes.isEmpty()) {
      return true;
    }
    Location home = homes.get(0);
    Consumer<Analysis> search =
        other -> {
          if (other.sources().contains(home.source())) {
            found.accept(other, other.in(home.source()).references(home.start(), defining));
          }
        };
    all().stream().map(this::own).forEach(search);
    long deadline = System.nanoTime() + SEARCH_TIME.toNanos();
    Loaders loaders = new Loaders(folders);
    loaders.found.removeAll(edited().keySet());
    for (Path file : loaders.found) {
      if (System.nanoTime() - deadline > 0) {
        return false;
      }
      search.accept(analyse(file));
    }
    return loaders.isComplete();
  }
}
