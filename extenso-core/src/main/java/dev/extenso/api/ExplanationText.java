package dev.extenso.api;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lays an explanation out as an indented tree, with each step's place and remarks as a comment. */
final class ExplanationText {
  /** Deeper steps are indented no further, and give their level instead. */
  private static final int MOST_INDENTED = 40;

  private record Line(Explanation.Step step, int level, boolean onlyFold) {}

  private ExplanationText() {}

  static String of(Explanation explanation) {
    List<String> lines = new ArrayList<>();
    Set<Explanation.Step> shown = new HashSet<>();
    ArrayDeque<Line> pending = new ArrayDeque<>();
    push(explanation.steps(), 1, pending);
    for (Line line = pending.poll(); line != null; line = pending.poll()) {
      Explanation.Step step = line.step();
      String margin =
          "  ".repeat(Math.min(line.level(), MOST_INDENTED))
              + (line.level() > MOST_INDENTED ? line.level() + ": " : "");
      if (line.onlyFold()) {
        lines.add(margin + "...");
      } else if (!shown.add(step) && !step.steps().isEmpty()) {
        lines.add(margin + step.goal() + "  % as above");
      } else {
        lines.add(margin + line(step));
        if (step.isFolded()) {
          pending.push(new Line(step, line.level() + 1, true));
        }
        push(step.steps(), line.level() + 1, pending);
      }
    }
    if (!explanation.tuples().isEmpty()) {
      lines.add("  % What needs each tuple:");
      explanation.tuples().forEach(tuple -> lines.add("  " + line(tuple)));
    }
    return String.join("\n", lines);
  }

  private static void push(List<Explanation.Step> steps, int level, ArrayDeque<Line> pending) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      pending.push(new Line(steps.get(i), level, false));
    }
  }

  static String line(Explanation.Step step) {
    List<String> remarks = new ArrayList<>();
    String place = step.place().orElse("");
    remarks.add(
        switch (step.kind()) {
          case FAILURE -> place.isEmpty() ? "fails" : "fails at " + place;
          case ATTEMPT -> place.isEmpty() ? "" : "the clause at " + place;
          case CONFLICT -> "no solution";
          default -> place;
        });
    remarks.add(step.note());

    List<String> values = new ArrayList<>();
    step.bindings()
        .forEach(
            (name, value) -> {
              if (!step.found.evident.contains(name)) {
                values.add(name + " = " + value);
              }
            });
    remarks.removeIf(String::isEmpty);
    String comment = String.join(step.kind() == Explanation.Kind.ATTEMPT ? " " : ": ", remarks);
    comment +=
        values.isEmpty()
            ? ""
            : (comment.isEmpty() ? "with " : ", with ") + String.join(", ", values);
    return step.goal() + (comment.isEmpty() ? "" : "  % " + comment);
  }
}
