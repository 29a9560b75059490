package dev.extenso.cli.serve;

import dev.extenso.api.Answer;
import dev.extenso.api.Explanation;
import dev.extenso.api.Relation;
import dev.extenso.api.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Answers and explanations as the page shows them. Every term is text, and a long one is cut. */
final class Views {
  static final int MOST_CHARACTERS = 20_000;
  static final int MOST_IN_A_CELL = 500;
  static final int MOST_TUPLES = 1000;

  private Views() {}

  static Map<String, Object> answer(Answer answer, String text, List<String> variables) {
    List<String> conditions = new ArrayList<>(answer.constraints());
    if (answer.isUndefined()) {
      conditions.add("undefined");
    }
    return Map.of(
        "event", "answer",
        "text", cut(text, MOST_CHARACTERS),
        "values", variables.stream().map(name -> value(name, answer.get(name))).toList(),
        "conditions", cut(String.join(", ", conditions), MOST_CHARACTERS));
  }

  private static Map<String, Object> value(String name, Value value) {
    if (!(value instanceof Relation relation)) {
      return Map.of("name", name, "text", cell(value), "unbound", value instanceof Value.Variable);
    }
    List<List<String>> tuples =
        relation.tuples().stream()
            .limit(MOST_TUPLES)
            .map(tuple -> tuple.stream().map(Views::cell).toList())
            .toList();
    return Map.of(
        "name", name,
        "arity", relation.arity(),
        "size", relation.tuples().size(),
        "open", relation.isOpen(),
        "tuples", tuples);
  }

  private static String cell(Value value) {
    return cut(value.toString(), MOST_IN_A_CELL);
  }

  static String cut(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most) + "…";
  }

  /** Steps are listed flat and name each other by position, so that a shared one is sent once. */
  static Map<String, Object> explanation(Explanation explanation) {
    List<Explanation.Step> order = new ArrayList<>();
    Map<Explanation.Step, Integer> positions = new HashMap<>();
    List<Integer> roots = number(explanation.steps(), order, positions);
    List<Integer> tuples = number(explanation.tuples(), order, positions);
    List<Object> steps = new ArrayList<>();
    while (steps.size() < order.size()) {
      Explanation.Step step = order.get(steps.size());
      steps.add(
          Map.of(
              "kind", step.kind().name().toLowerCase(Locale.ROOT),
              "goal", step.goal(),
              "place", step.place().orElse(""),
              "note", step.note(),
              "bindings", step.bindings(),
              "folded", step.isFolded(),
              "steps", number(step.steps(), order, positions)));
    }
    return Map.of("event", "explanation", "roots", roots, "tuples", tuples, "steps", steps);
  }

  private static List<Integer> number(
      List<Explanation.Step> steps,
      List<Explanation.Step> order,
      Map<Explanation.Step, Integer> positions) {
    List<Integer> numbers = new ArrayList<>();
    for (Explanation.Step step : steps) {
      if (positions.putIfAbsent(step, order.size()) == null) {
        order.add(step);
      }
      numbers.add(positions.get(step));
    }
    return numbers;
  }
}
