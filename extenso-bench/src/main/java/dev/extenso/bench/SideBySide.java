package dev.extenso.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Times this build beside another, which take turns, and prints the medians. */
final class SideBySide {
  private final Runner runner;
  private final String other;
  private final int repeats;
  private final MarkdownTable table =
      new MarkdownTable(
          "Beside another build, whole process, seconds",
          List.of("Benchmark", "This build", "The other", "Ratio"));
  private final List<Double> ratios = new ArrayList<>();

  SideBySide(Runner runner, String other, int repeats) {
    this.runner = runner;
    this.other = other;
    this.repeats = repeats;
  }

  void run(List<Workload> workloads, List<Figure> figures, double scale)
      throws IOException, InterruptedException {
    for (Workload workload : workloads) {
      List<String> files =
          List.of(CommandLines.program(workload.name() + ".pl"), CommandLines.program("driver.pl"));
      long rounds = Math.max(2, Math.round(workload.rounds() * scale));
      compare(
          workload.name(),
          CommandLines.extenso("run", files, "bench(work," + rounds + ")"),
          List::toString);
    }
    for (Figure figure : figures) {
      for (Figure.Trial trial : figure.plan().prepare()) {
        if (trial.contender() == Contender.EXTENSO) {
          compare(
              figure.name() + (trial.detail().isEmpty() ? "" : ", " + trial.detail()),
              trial.command(),
              trial.summary());
        }
      }
    }
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
    table.add(List.of("**Geometric mean**", "-", "-", MarkdownTable.ratio(mean)));
    table.print();
  }

  private void compare(String name, List<String> ours, Function<List<String>, String> summary)
      throws IOException, InterruptedException {
    List<List<String>> commands =
        List.of(ours, CommandLines.join(List.of(other), ours.subList(1, ours.size())));
    double[][] seconds = new double[2][repeats];
    Set<String> results = new HashSet<>();
    for (int run = 0; run < 2 * repeats; run++) {
      // Each goes first in every other round.
      int side = (run + run / 2) % 2;
      Timing timing = runner.time(name, Contender.EXTENSO, commands.get(side));
      if (timing == null) {
        return;
      }
      seconds[side][run / 2] = timing.seconds();
      results.add(summary.apply(timing.output()));
    }
    if (results.size() > 1) {
      runner.fault(name + ": the builds gave " + results + ".");
    }
    double ratio = median(seconds[1]) / median(seconds[0]);
    ratios.add(ratio);
    table.add(
        List.of(
            name,
            MarkdownTable.number(median(seconds[0]), 2, ""),
            MarkdownTable.number(median(seconds[1]), 2, ""),
            MarkdownTable.ratio(ratio)));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
