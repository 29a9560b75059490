package dev.extenso.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the benchmarks from the root of a checkout. */
@Command(
    name = "extenso-bench/run",
    description = {
      "Times Extenso beside its peers and compares their outputs. Markdown tables go to standard"
          + " output, progress to standard error.",
      "Exits with 1 if Extenso fails or its output is disputed."
    })
public final class BenchMain implements Callable<Integer> {
  @Parameters(paramLabel = "NAME", description = "Benchmarks or groups to run (default: all).")
  private List<String> names = new ArrayList<>();

  @Option(names = "--scale", description = "Multiplies rounds and data sizes (default: 1).")
  private double scale = 1;

  @Option(names = "--limit", description = "Seconds before a run is cut off (default: 90).")
  private int limit = 90;

  @Option(
      names = "--skip",
      split = ",",
      paramLabel = "SYSTEM",
      description = "Systems to leave out: ${COMPLETION-CANDIDATES}.")
  private Set<Contender> skipped = EnumSet.noneOf(Contender.class);

  @Option(
      names = "--against",
      paramLabel = "LAUNCHER",
      description = "Time Extenso beside another build of it, instead of beside its peers.")
  private String against = "";

  @Option(names = "--repeats", description = "Runs of each build under --against (default: 5).")
  private int repeats = 5;

  @Option(names = "--list", description = "List the benchmarks and their groups.")
  private boolean list;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private BenchMain() {}

  /** See {@code --help}. */
  public static void main(String[] args) {
    System.exit(
        new CommandLine(new BenchMain()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(scale > 0) || limit <= 0 || repeats <= 0) {
      return reject("--scale, --limit and --repeats must be positive");
    }
    Runner runner =
        new Runner(Files.createDirectories(Path.of("extenso-bench/target/work")), limit, skipped);
    Data data = new Data(runner.folder());
    List<Figure> figures = new ArrayList<>(new Figures(data, scale).all());
    figures.addAll(new SolvingFigures(data, scale).all());
    figures.addAll(new RuleFigures(data, scale).all());
    List<Benchmark> all =
        Stream.<Benchmark>concat(Workload.ALL.stream(), figures.stream()).toList();
    for (String name : names) {
      if (all.stream().noneMatch(benchmark -> benchmark.isCalled(name))) {
        return reject("no benchmark or group is called " + name + "; see --list");
      }
    }
    if (list) {
      all.forEach(b -> System.out.printf("%-14s %s%n", b.name(), b.group()));
      return 0;
    }
    System.out.printf(
        "Scale %s, %d processors, Java %s. A ratio is a time divided by Extenso's.%n",
        scale, Runtime.getRuntime().availableProcessors(), Runtime.version());
    List<Workload> workloads = Workload.ALL.stream().filter(this::isChosen).toList();
    List<Figure> tasks = figures.stream().filter(this::isChosen).toList();
    if (against.isEmpty()) {
      new Suite(runner, scale).run(workloads);
      FigureReport.run(tasks, runner);
    } else {
      new SideBySide(runner, against, repeats).run(workloads, tasks, scale);
    }
    runner.notes().forEach(note -> System.out.println("- " + note));
    return runner.hasFaults() ? 1 : 0;
  }

  private boolean isChosen(Benchmark benchmark) {
    return names.isEmpty() || names.stream().anyMatch(benchmark::isCalled);
  }

  private static int reject(String message) {
    System.err.println("error: " + message);
    return 2;
  }
}
