package dev.extenso.cli.format;

import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.Explanation;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints each answer with its explanation or, if there is no answer, the reason. */
final class ExplanationWriter implements AnswerWriter {
  private final OutputFormat format;
  private final Answers answers;
  private final int depth;
  private final PrintWriter out;
  private long count;

  ExplanationWriter(OutputFormat format, Answers answers, int depth, PrintWriter out) {
    this.format = format;
    this.answers = answers;
    this.depth = depth;
    this.out = out;
  }

  @Override
  public void write(Answer answer) {
    count++;
    if (format == OutputFormat.TEXT) {
      out.write(answer + "\n");
    }
    print(answer, answer.why(depth));
  }

  @Override
  public void finish() {
    if (count == 0) {
      out.write(format == OutputFormat.TEXT ? "false\n" : "");
      print(null, answers.whyNot(depth));
    }
  }

  private void print(@Nullable Answer answer, Explanation why) {
    if (format == OutputFormat.JSON) {
      new JsonWriter(answers.variables(), out).write(answer, why);
    } else if (format == OutputFormat.DOT) {
      draw(answer == null ? "false" : answer.toString(), why);
    } else if (!why.steps().isEmpty()) {
      out.write(why + "\n");
    }
  }

  /** A graph for each answer, with an edge from each step to those that it rests on. */
  private void draw(String answer, Explanation why) {
    Map<Explanation.Step, Integer> numbers = number(why);
    out.write("digraph why {\n  rankdir=LR;\n  node [shape=box];\n");
    out.write("  answer [label=" + DotWriter.label(answer) + ", shape=ellipse];\n");
    why.steps().forEach(step -> out.write("  answer -> " + numbers.get(step) + ";\n"));
    why.tuples()
        .forEach(step -> out.write("  answer -> " + numbers.get(step) + " [style=dotted];\n"));
    numbers.forEach(
        (step, number) -> {
          String remarks =
              step.toString().substring(step.goal().length()).replaceFirst("^ +% ", "\n");
          out.write("  " + number + " [label=" + DotWriter.label(step.goal() + remarks));
          out.write(step.kind() == Explanation.Kind.FAILURE ? ", color=red" : "");
          out.write(step.isFolded() ? ", style=dashed];\n" : "];\n");
          step.steps()
              .forEach(below -> out.write("  " + number + " -> " + numbers.get(below) + ";\n"));
        });
    out.write("}\n");
  }

  /** Each step once, level by level. */
  static Map<Explanation.Step, Integer> number(Explanation why) {
    Map<Explanation.Step, Integer> numbers = new LinkedHashMap<>();
    ArrayDeque<Explanation.Step> pending = new ArrayDeque<>(why.steps());
    pending.addAll(why.tuples());
    for (Explanation.Step step = pending.poll(); step != null; step = pending.poll()) {
      if (numbers.putIfAbsent(step, numbers.size()) == null) {
        pending.addAll(step.steps());
      }
    }
    return numbers;
  }
}
