package dev.extenso.api;

import dev.extenso.api.Outline.ClauseVariable;
import dev.extenso.api.Outline.Extent;
import dev.extenso.api.Outline.Mention;
import dev.extenso.api.Outline.Symbol;
import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.library.Catalog;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Loader;
import dev.extenso.load.SourceFiles;
import dev.extenso.load.TestUnits;
import dev.extenso.load.TextIndex;
import dev.extenso.machine.Stopped;
import dev.extenso.syntax.Quoting;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Sources;
import dev.extenso.text.Span;
import dev.extenso.types.ClauseSurvey;
import dev.extenso.types.Referents;
import dev.extenso.types.Referents.Referent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One reading of a program for an {@link Outline}. */
final class Outlining implements SourceFiles {
  /** The largest file that is read from the disk. */
  private static final long MAX_BYTES = 64L << 20;

  record Found(
      List<Diagnostic> diagnostics,
      Map<String, String> texts,
      List<Symbol> symbols,
      List<Mention> mentions,
      List<ClauseVariable> variables,
      Map<Extent, String> links) {}

  private final Program.Builder builder;
  private final Limits limits;
  private final Map<Path, String> edited;
  private final Loading loading;
  private final Map<Referent, Symbol> symbols = new ConcurrentHashMap<>();

  Outlining(Program.Builder builder, Map<Path, String> edited) {
    this.builder = builder;
    this.limits = builder.limits;
    this.edited = edited;
    this.loading = new Loading(builder);
  }

  Outline outline() {
    try {
      return loading.oversee(this::read);
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw Failures.outsideQuery(e, " while checking");
    }
  }

  private Outline read() {
    Loader loader =
        new Loader(Catalog.standard(), this, loading, new Modules(builder.swi), null, false);
    TextIndex index = new TextIndex(loader);
    loading.addPredicates(loader);
    for (Loading.Part part : builder.parts) {
      if (part instanceof Loading.File file) {
        Path path = absolute(file.path());
        byte[] bytes = editedBytes(path);
        if (bytes == null) {
          loader.addFile(path);
        } else {
          loader.addFile(path, bytes);
        }
      } else {
        loading.addPart(part, loader);
      }
    }
    LoadedProgram program = loader.load();
    Referents referents = index.referents(program);
    Collector collector = new Collector(referents);
    for (Source source : index.sources()) {
      if (collector.begin(source)) {
        index.visit(source, referents, collector);
      }
    }
    Map<Extent, String> links = new LinkedHashMap<>();
    index.files().forEach((span, path) -> links.put(Extent.of(span), path.toString()));
    return outline(collector.found(program.diagnostics(), links), program, referents);
  }

  private Outline outline(Found found, LoadedProgram program, Referents referents) {
    return new Outline(
        found,
        goal ->
            Overseeing.alone(
                limits,
                " while checking",
                () -> ofGoal(Sources.of("goal", goal), program, referents)));
  }

  private Outline ofGoal(Source goal, LoadedProgram program, Referents referents) {
    Collector collector = new Collector(referents);
    collector.begin(goal);
    TextIndex.visitGoal(goal, program, referents, collector);
    return outline(
        collector.found(program.goals().query(goal).diagnostics(), Map.of()), program, referents);
  }

  private Path absolute(Path path) {
    return builder.folder.resolve(path).toAbsolutePath().normalize();
  }

  private byte @Nullable [] editedBytes(Path file) {
    String text = edited.get(file);
    return text == null ? null : text.getBytes(StandardCharsets.UTF_8);
  }

  /** Opens no device or pipe, since a name is read as soon as it is typed. */
  @Override
  public byte @Nullable [] read(Path path) throws IOException {
    Path file = absolute(path);
    byte[] bytes = editedBytes(file);
    if (bytes != null) {
      return bytes;
    } else if (builder.access.host().files().test(file) && Files.exists(file)) {
      if (!Files.isRegularFile(file)) {
        return null;
      } else if (Files.size(file) > MAX_BYTES) {
        throw new IOException(
            "files of more than " + (MAX_BYTES >> 20) + " MB are not read for an editor");
      }
    }
    return loading.read(path);
  }

  @Override
  public String key(Path path) {
    return loading.key(path);
  }

  @Override
  public Path name(Path path) {
    return absolute(path);
  }

  private final class Collector implements TextIndex.Visitor {
    private final Referents referents;
    private final Map<String, String> texts = new LinkedHashMap<>();
    private final List<Map<Integer, Mention>> mentions = new ArrayList<>();
    private final List<ClauseVariable> variables = new ArrayList<>();
    private Extent clause = new Extent("", 0, 0);

    Collector(Referents referents) {
      this.referents = referents;
    }

    /** Returns false for a file that was included before. */
    boolean begin(Source source) {
      mentions.add(new TreeMap<>());
      return texts.putIfAbsent(source.name(), source.text()) == null;
    }

    @Override
    public void clause(Span span) {
      clause = Extent.of(span);
    }

    @Override
    public void predicate(
        Span name, Referent predicate, ClauseSurvey.Role role, @Nullable Type instance) {
      mentions
          .get(mentions.size() - 1)
          .putIfAbsent(
              name.start(),
              new Mention(
                  Extent.of(name),
                  symbol(predicate),
                  Outline.Role.valueOf(role.name()),
                  show(instance),
                  clause));
    }

    @Override
    public void variable(List<Span> places, @Nullable Type type) {
      variables.add(
          new ClauseVariable(
              places.stream()
                  .map(Extent::of)
                  .sorted(Comparator.comparingInt(Extent::start))
                  .toList(),
              show(type),
              clause));
    }

    private Symbol symbol(Referent predicate) {
      return symbols.computeIfAbsent(predicate, this::describe);
    }

    private Symbol describe(Referent predicate) {
      Functor name = predicate.library() ? predicate.name() : referents.written(predicate);
      String quoted = Quoting.atom(name.name.name);
      for (Symbol entry : predicate.library() ? Outline.library() : List.<Symbol>of()) {
        if (entry.arity() == name.arity && entry.name().equals(quoted)) {
          return entry;
        }
      }
      String module = predicate.library() ? "" : Quoting.atom(referents.module(predicate).name);
      return new Symbol(
          module,
          quoted,
          name.arity,
          show(referents.type(predicate)),
          referents.isDynamic(predicate),
          "",
          "");
    }

    Found found(List<SourceDiagnostic> diagnostics, Map<Extent, String> links) {
      return new Found(
          Diagnostic.all(diagnostics),
          Collections.unmodifiableMap(texts),
          referents.all().stream()
              .filter(each -> !TestUnits.isGenerated(each.name().name.name))
              .map(this::symbol)
              .distinct()
              .toList(),
          mentions.stream().flatMap(each -> each.values().stream()).toList(),
          List.copyOf(variables),
          Collections.unmodifiableMap(links));
    }
  }

  private static String show(@Nullable Type type) {
    return type == null ? "" : type.show();
  }
}
