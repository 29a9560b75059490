package dev.extenso.bench;

import dev.extenso.bench.Figure.Trial;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs figures and prints one table of them. */
final class FigureReport {
  private FigureReport() {}

  static void run(List<Figure> figures, Runner runner) throws IOException, InterruptedException {
    MarkdownTable table =
        new MarkdownTable(
            "Single tasks, whole process",
            List.of("Task", "Run", "Seconds", "Against the first", "Peak MB", "Output"));
    for (Figure figure : figures) {
      run(figure, runner, table);
    }
    table.print();
  }

  private static void run(Figure figure, Runner runner, MarkdownTable table)
      throws IOException, InterruptedException {
    List<Trial> trials = figure.plan().prepare();
    double firstSeconds = Double.NaN;
    String firstSummary = null;
    Map<Trial, Timing> medians = medians(figure, trials, runner);
    for (Trial trial : trials) {
      Timing timing = medians.get(trial);
      String label =
          trial.contender().title + (trial.detail().isEmpty() ? "" : ", " + trial.detail());
      if (timing == null) {
        table.add(List.of(figure.name(), label, "-", "-", "-", "see below"));
        continue;
      }
      String summary = trial.summary().apply(timing.output());
      if (trial == trials.get(0)) {
        firstSeconds = timing.seconds();
        firstSummary = summary;
      }
      String expected = trial.expected() == null ? firstSummary : trial.expected();
      if (expected != null && !summary.equals(expected)) {
        String note = "%s: %s gave %s, not %s.".formatted(figure.name(), label, summary, expected);
        // Against a known result a peer's mistake is its own; between two systems it could be ours.
        if (trial.contender().isExtenso() || trial.expected() == null) {
          runner.fault(note);
        } else {
          runner.note(note);
        }
      }
      table.add(
          List.of(
              figure.name(),
              label,
              MarkdownTable.number(timing.seconds(), timing.seconds() < 1 ? 3 : 2, ""),
              MarkdownTable.ratio(timing.seconds() / firstSeconds),
              MarkdownTable.number(timing.megabytes(), 0, ""),
              summary));
    }
  }

  /** The trials take turns, so that a slow spell of the machine falls on them all. */
  private static Map<Trial, Timing> medians(Figure figure, List<Trial> trials, Runner runner)
      throws IOException, InterruptedException {
    Map<Trial, List<Timing>> timings = new LinkedHashMap<>();
    for (Trial trial : trials) {
      if (runner.isAvailable(trial.contender())) {
        timings.put(trial, new ArrayList<>());
      }
    }
    for (int i = 0; i < figure.repeats(); i++) {
      for (Map.Entry<Trial, List<Timing>> entry : List.copyOf(timings.entrySet())) {
        Trial trial = entry.getKey();
        Timing timing = runner.time(figure.name(), trial.contender(), trial.command());
        if (timing == null) {
          timings.remove(trial);
        } else {
          entry.getValue().add(timing);
        }
      }
    }
    Map<Trial, Timing> medians = new HashMap<>();
    timings.forEach(
        (trial, all) -> {
          all.sort(Comparator.comparingDouble(Timing::seconds));
          medians.put(trial, all.get(all.size() / 2));
        });
    return medians;
  }
}
