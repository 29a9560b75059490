package dev.extenso.cli.analysis;

import dev.extenso.api.Diagnostic;
import dev.extenso.api.ExtensoException;
import dev.extenso.api.Limits;
import dev.extenso.api.Outline;
import dev.extenso.api.Outline.ClauseVariable;
import dev.extenso.api.Outline.Extent;
import dev.extenso.api.Outline.Mention;
import dev.extenso.api.Outline.Role;
import dev.extenso.api.Outline.Symbol;
import dev.extenso.api.Program;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an editor shows about one document, which may have errors. Nothing of the program is run.
 * Offsets count UTF-16 units in the texts as they were given. It is immutable.
 *
 * <p>Checking follows a clause's nesting on the Java stack, so give the thread {@link
 * #STACK_BYTES}.
 */
public final class Analysis {
  /** They replace the builder's own. Reaching one gives a warning, and nothing else. */
  public static final Limits LIMITS =
      Limits.DEFAULT.withTime(Duration.ofSeconds(10)).withMemory(512L << 20);

  public static final long STACK_BYTES = 512L << 20;

  /** A description, and the name that it is of. */
  public record Hover(Location location, Description description) {}

  /** A run of clauses of one predicate, and the name in its first head. */
  public record Definition(String label, String type, Location clauses, Location name) {}

  private final String source;
  private final Map<String, GivenText> given;
  private final Outline outline;
  private final @Nullable String failure;

  /** The program that a goal is asked of; for a program, itself. */
  private final Analysis program;

  private final Descriptions descriptions;

  private Analysis(
      String source,
      Map<String, GivenText> given,
      Outline outline,
      @Nullable String failure,
      @Nullable Analysis program) {
    this.source = source;
    this.given = given;
    this.outline = outline;
    this.failure = failure;
    this.program = program == null ? this : program;
    this.descriptions =
        program == null
            ? new Descriptions(outline.texts(), outline.mentions())
            : program.descriptions;
  }

  /**
   * Analyses a text that has no file. A name that ends in {@code .hcore} means the paper's
   * notation.
   *
   * @param builder gives the other predicates, the dialect and the access to files; it is used up
   */
  public static Analysis ofText(Program.Builder builder, String name, String text) {
    return ofText(builder, name, text, Map.of());
  }

  /** The same, where some files are being edited. Their paths are absolute and normalized. */
  public static Analysis ofText(
      Program.Builder builder, String name, String text, Map<Path, String> edited) {
    return of(
        builder.text(name, text), name, edited, new HashMap<>(Map.of(name, new GivenText(text))));
  }

  /** Analyses a file, which may be one of those being edited. */
  public static Analysis ofFile(Program.Builder builder, Path file, Map<Path, String> edited) {
    return of(builder.file(file), file.toString(), edited, new HashMap<>());
  }

  private static Analysis of(
      Program.Builder builder,
      String name,
      Map<Path, String> edited,
      Map<String, GivenText> given) {
    Outline outline;
    String failure = null;
    try {
      outline = builder.limits(LIMITS).outline(edited);
    } catch (ExtensoException limit) {
      outline = Program.builder().outline(Map.of());
      failure = limit.getMessage();
    }
    for (Map.Entry<Path, String> file : edited.entrySet()) {
      if (outline.texts().containsKey(file.getKey().toString())) {
        given.put(file.getKey().toString(), new GivenText(file.getValue()));
      }
    }
    return new Analysis(name, given, outline, failure, null);
  }

  /** Analyses a goal that is asked of this program, as a document named {@code goal}. */
  public Analysis ofGoal(String goal) {
    Map<String, GivenText> all = new HashMap<>(given);
    all.put("goal", new GivenText(goal));
    try {
      return new Analysis("goal", all, outline.ofGoal(goal), failure, program);
    } catch (ExtensoException limit) {
      return new Analysis(
          "goal", all, Program.builder().outline(Map.of()), limit.getMessage(), program);
    }
  }

  /** The same analysis, with another of its {@link #sources} as the document. */
  public Analysis in(String other) {
    return other.equals(source) ? this : new Analysis(other, given, outline, failure, program);
  }

  /** The names of the document and of the files that were read with it. */
  public Set<String> sources() {
    return outline.texts().keySet();
  }

  /** Whether a change to a source may change this analysis. */
  public boolean dependsOn(String name) {
    return failure != null
        || name.equals(source)
        || sources().contains(name)
        || outline.links().containsValue(name);
  }

  /** The text that a source's offsets count in. */
  public String text(String name) {
    GivenText text = given.get(name);
    return text != null ? text.text : program.outline.texts().getOrDefault(name, "");
  }

  /** The document's problems. The first error of a file that it loads is shown where it does so. */
  public List<Problem> problems() {
    Location start = new Location(source, 0, 0);
    if (failure != null) {
      String reason = failure.lines().findFirst().orElse("").replaceFirst("^error: ", "");
      return List.of(
          new Problem(
              start,
              false,
              "this is too large to check in an editor: " + reason,
              "run extenso check on it.",
              List.of()));
    }
    List<Problem> problems = new ArrayList<>();
    Set<String> reported = new HashSet<>();
    for (Diagnostic found : outline.diagnostics()) {
      if (found.source().equals(source)) {
        problems.add(
            new Problem(
                locate(found.extent()),
                found.isError(),
                found.message(),
                found.help(),
                notes(found.notes())));
      } else if (found.isError() && reported.add(found.source())) {
        Extent link = linkTo(found.source(), new HashSet<>());
        if (link != null || source.equals(program.source)) {
          String place =
              found.source() + (sources().contains(found.source()) ? ":" + found.line() : "");
          problems.add(
              new Problem(
                  link == null ? start : locate(link),
                  true,
                  place + ": " + found.message(),
                  found.help(),
                  notes(List.of(found))));
        }
      }
    }
    return problems;
  }

  private List<Problem.Note> notes(List<Diagnostic> notes) {
    return notes.stream()
        .filter(note -> !text(note.source()).isEmpty())
        .map(note -> new Problem.Note(locate(note.extent()), note.message()))
        .toList();
  }

  /** Where the document names a file, or one that leads to it. */
  private @Nullable Extent linkTo(String file, Set<String> seen) {
    for (Map.Entry<Extent, String> link :
        seen.add(file) ? outline.links().entrySet() : Set.<Map.Entry<Extent, String>>of()) {
      if (link.getValue().equals(file)) {
        Extent from = link.getKey();
        Extent found = from.source().equals(source) ? from : linkTo(from.source(), seen);
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /** Describes the predicate or variable at an offset, or the one that ends there. */
  public Optional<Hover> hover(int offset) {
    Extent name = nameAt(offset);
    return variableAt(name)
        .map(variable -> Descriptions.of(variable, Descriptions.name(variable, outline)))
        .or(() -> mentionAt(name).map(found -> descriptions.of(found.symbol(), found.type())))
        .map(description -> new Hover(locate(name), description));
  }

  /** A variable's first place, the start of a file that is named, or a predicate's definitions. */
  public List<Location> definition(int offset) {
    for (Map.Entry<Extent, String> link : outline.links().entrySet()) {
      if (covers(link.getKey(), toCopy(offset))) {
        return List.of(new Location(link.getValue(), 0, 0));
      }
    }
    Extent name = nameAt(offset);
    return variableAt(name)
        .map(variable -> variable.extents().subList(0, 1))
        .or(() -> mentionAt(name).map(found -> definition(found.symbol())))
        .orElse(List.of())
        .stream()
        .map(this::locate)
        .toList();
  }

  /** The first head in each file; or else the declarations; or else, if dynamic, the first use. */
  private List<Extent> definition(Symbol symbol) {
    List<Mention> defining = descriptions.defining().getOrDefault(symbol, List.of());
    Map<String, Extent> heads = new LinkedHashMap<>();
    for (Mention mention : defining) {
      if (mention.role() == Role.HEAD) {
        heads.putIfAbsent(mention.extent().source(), mention.extent());
      }
    }
    if (!heads.isEmpty()) {
      return List.copyOf(heads.values());
    }
    Stream<Mention> others =
        defining.isEmpty() && symbol.dynamic() ? mentions(symbol).limit(1) : defining.stream();
    return others.map(Mention::extent).toList();
  }

  /** The places of the variable or predicate at an offset, with or without those that define it. */
  public List<Location> references(int offset, boolean defining) {
    Extent name = nameAt(offset);
    return variableAt(name)
        .map(variable -> variable.extents().stream().skip(defining ? 0 : 1))
        .or(
            () ->
                mentionAt(name)
                    .map(
                        found ->
                            mentions(found.symbol())
                                .filter(each -> defining || each.role() == Role.USE)
                                .map(Mention::extent)))
        .orElse(Stream.of())
        .map(this::locate)
        .toList();
  }

  /** Whether a predicate is named at an offset, and is not the library's. */
  public boolean isOwnPredicate(int offset) {
    return mentionAt(nameAt(offset))
        .filter(found -> !found.symbol().module().isEmpty())
        .isPresent();
  }

  private Stream<Mention> mentions(Symbol symbol) {
    return Stream.of(program.outline, outline)
        .distinct()
        .flatMap(each -> each.mentions().stream())
        .filter(each -> each.symbol().equals(symbol));
  }

  /** The document's predicates, in order. One whose clauses are apart comes once for each run. */
  public List<Definition> symbols() {
    List<Definition> found = new ArrayList<>();
    Symbol last = null;
    for (Mention mention : outline.mentions()) {
      Symbol symbol = mention.symbol();
      if (!mention.extent().source().equals(source)
          || mention.role() == Role.USE
          || (mention.role() == Role.DECLARATION
              && !mention.extent().equals(definition(symbol).get(0)))) {
        continue;
      }
      Location clauses = locate(mention.clause());
      Location name = locate(mention.extent());
      if (symbol.equals(last)) {
        Definition run = found.remove(found.size() - 1);
        clauses = new Location(source, run.clauses().start(), clauses.end());
        name = run.name();
      }
      found.add(new Definition(Descriptions.label(symbol), symbol.type(), clauses, name));
      last = symbol;
    }
    return found;
  }

  /** The names that start with the word before an offset. There are none in comments or quotes. */
  public List<Completion> completions(int offset) {
    return new Completer(outline, source, descriptions).at(toCopy(offset), this::locate);
  }

  /** The name at an offset, or else the one that ends there, or else an empty extent. */
  private Extent nameAt(int offset) {
    int at = toCopy(offset);
    return Stream.concat(
            outline.mentions().stream().map(Mention::extent),
            outline.variables().stream().flatMap(variable -> variable.extents().stream()))
        .filter(extent -> covers(extent, at))
        .max(Comparator.comparingInt(Extent::start))
        .orElse(new Extent(source, at, at));
  }

  private boolean covers(Extent extent, int at) {
    return extent.start() <= at && at <= extent.end() && extent.source().equals(source);
  }

  private Optional<Mention> mentionAt(Extent name) {
    return outline.mentions().stream().filter(each -> each.extent().equals(name)).findFirst();
  }

  private Optional<ClauseVariable> variableAt(Extent name) {
    return outline.variables().stream().filter(each -> each.extents().contains(name)).findFirst();
  }

  private int toCopy(int offset) {
    GivenText text = given.get(source);
    return text == null ? Math.max(offset, 0) : text.toCopy(offset);
  }

  private Location locate(Extent extent) {
    GivenText text = given.get(extent.source());
    return text == null
        ? new Location(extent.source(), extent.start(), extent.end())
        : new Location(extent.source(), text.fromCopy(extent.start()), text.fromCopy(extent.end()));
  }
}
