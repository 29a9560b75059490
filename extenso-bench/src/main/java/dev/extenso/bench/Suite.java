package dev.extenso.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Runs workloads on every system that can run them, and prints the comparison. */
final class Suite {
  /** Seconds for all the rounds: of the whole process, and at the pace of the second half. */
  private record Score(double whole, double warm, double megabytes) {
    static final Score NONE = new Score(Double.NaN, Double.NaN, Double.NaN);
  }

  private final Runner runner;
  private final double scale;
  private final Map<Workload, Map<Contender, Score>> scores = new LinkedHashMap<>();
  private final Map<String, String> results = new LinkedHashMap<>();
  private final MarkdownTable styles =
      new MarkdownTable(
          "Higher order in Extenso, against the loop written by hand (whole process, warm)",
          List.of("Program", "By hand", "Partial application", "Lambda", "Chosen at run time"));

  Suite(Runner runner, double scale) {
    this.runner = runner;
    this.scale = scale;
  }

  void run(List<Workload> workloads) throws IOException, InterruptedException {
    Set<Contender> columns = EnumSet.noneOf(Contender.class);
    for (Workload workload : workloads) {
      Map<Contender, Score> row = new EnumMap<>(Contender.class);
      for (Contender contender : workload.contenders()) {
        if (runner.isAvailable(contender)) {
          columns.add(contender);
          row.put(contender, measure(workload, contender, Workload.WORK));
        }
      }
      scores.put(workload, row);
      if (!workload.variants().isEmpty() && row.containsKey(Contender.EXTENSO)) {
        compareStyles(workload);
      }
    }
    printTimes("Whole process, seconds", columns, Score::whole);
    printTimes("Warm, seconds at the pace of the second half", columns, Score::warm);
    printMemory(columns);
    styles.print();
  }

  private Score measure(Workload workload, Contender contender, String entry)
      throws IOException, InterruptedException {
    int rounds = (int) Math.max(2, Math.round(workload.rounds() * scale));
    int done = Math.max(2, rounds / contender.thinning);
    List<String> command = command(workload, contender, entry, done);
    Timing timing = command == null ? null : runner.time(workload.name(), contender, command);
    if (timing == null) {
      return Score.NONE;
    }
    String result = timing.output().stream().findFirst().orElse("nothing").replace(" ", "");
    String expected = results.computeIfAbsent(workload.name(), name -> result);
    if (!result.equals(expected) || Double.isNaN(timing.afterHalf())) {
      runner.fault(
          "%s: %s gave %s for %s, where the first system gave %s."
              .formatted(workload.name(), contender.title, result, entry, expected));
      return Score.NONE;
    }
    if (contender.thinning > 1) {
      runner.note(
          "%s ran one round in %d; the others are counted at its warm pace."
              .formatted(contender.title, contender.thinning));
    }
    int warmRounds = done - done / 2;
    double pace = timing.afterHalf() / warmRounds;
    return new Score(timing.seconds() + (rounds - done) * pace, rounds * pace, timing.megabytes());
  }

  private @Nullable List<String> command(
      Workload workload, Contender contender, String entry, int rounds)
      throws IOException, InterruptedException {
    String stem = CommandLines.program(workload.name());
    String driver = CommandLines.program("driver");
    List<String> files =
        entry.equals(Workload.BY_LAMBDA)
            ? List.of(stem + ".pl", stem + ".hopl", driver + ".pl")
            : List.of(stem + ".pl", driver + ".pl");
    String goal = "bench(" + entry + "," + rounds + ")";
    return switch (contender) {
      case EXTENSO -> CommandLines.extenso("run", files, goal);
      case PLAIN_JVM -> CommandLines.onPlainJvm(CommandLines.extenso("run", files, goal));
      case SWIPL -> CommandLines.swipl(files, goal);
      case GPLC -> compileNatively(workload, files, goal);
      case PROJOG -> CommandLines.java(ProjogMain.class, CommandLines.join(List.of(goal), files));
      case ELPI ->
          List.of(
              "elpi",
              "-no-tc",
              "-exec",
              "bench",
              stem + ".elpi",
              driver + ".elpi",
              "--",
              "" + rounds);
      case CLINGO, JAVA -> throw new IllegalArgumentException(contender + " runs no Prolog");
    };
  }

  /** Compiling is not counted in GNU Prolog's time. */
  private @Nullable List<String> compileNatively(Workload workload, List<String> files, String goal)
      throws IOException, InterruptedException {
    Path main = runner.folder().resolve("main.pl");
    Files.writeString(main, ":- initialization((" + goal + ", halt)).\n");
    String binary = runner.folder().resolve(workload.name()).toString();
    List<String> gplc =
        CommandLines.join(
            List.of("gplc", "--no-top-level", "-o", binary), files, List.of(main.toString()));
    return runner.time(workload.name(), Contender.GPLC, gplc) == null ? null : List.of(binary);
  }

  private void compareStyles(Workload workload) throws IOException, InterruptedException {
    Score hand = measure(workload, Contender.EXTENSO, Workload.BY_HAND);
    // A workload without a variant for it chooses its closures at run time already.
    boolean known = workload.variants().contains(Workload.AT_RUN_TIME);
    Score work = score(workload, Contender.EXTENSO);
    List<String> row = new ArrayList<>();
    row.add(workload.name());
    row.add(
        MarkdownTable.number(hand.whole, 2, " s")
            + ", "
            + MarkdownTable.number(hand.warm, 2, " s"));
    for (Score style :
        List.of(
            known ? work : Score.NONE,
            workload.variants().contains(Workload.BY_LAMBDA)
                ? measure(workload, Contender.EXTENSO, Workload.BY_LAMBDA)
                : Score.NONE,
            known ? measure(workload, Contender.EXTENSO, Workload.AT_RUN_TIME) : work)) {
      String ratios =
          MarkdownTable.ratio(style.whole / hand.whole)
              + ", "
              + MarkdownTable.ratio(style.warm / hand.warm);
      row.add(Double.isNaN(style.whole) ? "-" : ratios);
    }
    styles.add(row);
  }

  private Score score(Workload workload, Contender contender) {
    return scores.getOrDefault(workload, Map.of()).getOrDefault(contender, Score.NONE);
  }

  private void printTimes(String title, Set<Contender> columns, ToDoubleFunction<Score> time) {
    MarkdownTable table = new MarkdownTable(title, header(columns));
    for (Workload workload : scores.keySet()) {
      List<String> row = new ArrayList<>(List.of(workload.name()));
      for (Contender contender : columns) {
        double ratio = ratio(workload, contender, time);
        String seconds =
            MarkdownTable.number(time.applyAsDouble(score(workload, contender)), 2, "");
        row.add(Double.isNaN(ratio) ? seconds : seconds + " (" + MarkdownTable.ratio(ratio) + ")");
      }
      table.add(row);
    }
    List<String> groups = scores.keySet().stream().map(Workload::group).distinct().toList();
    for (String group : groups) {
      table.add(
          means(
              group,
              columns,
              time,
              scores.keySet().stream().filter(w -> w.isCalled(group)).toList()));
    }
    if (groups.size() > 1) {
      table.add(means("all", columns, time, List.copyOf(scores.keySet())));
    }
    table.print();
  }

  private List<String> means(
      String label, Set<Contender> columns, ToDoubleFunction<Score> time, List<Workload> over) {
    List<String> row = new ArrayList<>(List.of("**Geometric mean, " + label + "**"));
    for (Contender contender : columns) {
      double logarithm =
          over.stream()
              .mapToDouble(workload -> Math.log(ratio(workload, contender, time)))
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN);
      row.add(MarkdownTable.ratio(Math.exp(logarithm)));
    }
    return row;
  }

  private double ratio(Workload workload, Contender contender, ToDoubleFunction<Score> time) {
    return contender == Contender.EXTENSO
        ? Double.NaN
        : time.applyAsDouble(score(workload, contender))
            / time.applyAsDouble(score(workload, Contender.EXTENSO));
  }

  private void printMemory(Set<Contender> columns) {
    MarkdownTable table = new MarkdownTable("Peak memory, MB", header(columns));
    for (Workload workload : scores.keySet()) {
      List<String> row = new ArrayList<>(List.of(workload.name()));
      columns.forEach(
          contender -> row.add(MarkdownTable.number(score(workload, contender).megabytes, 0, "")));
      table.add(row);
    }
    table.print();
  }

  private static List<String> header(Set<Contender> columns) {
    return CommandLines.join(List.of("Program"), columns.stream().map(c -> c.title).toList());
  }
}
