package dev.extenso.answer;

import dev.extenso.core.Variable;
import dev.extenso.engine.Solution;
import dev.extenso.syntax.Operators;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One answer. It never changes and outlives its query. Its text is made only when asked for. */
public final class ReportedAnswer {
  private final List<Variable> variables;
  private final List<ReportedValue> values;
  private final Solution solution;
  private final Operators operators;
  private volatile @Nullable Wording wording;

  ReportedAnswer(
      List<Variable> variables, Solution solution, boolean ordered, Operators operators) {
    this.variables = variables;
    this.solution = solution;
    this.operators = operators;
    ValueReader reader = new ValueReader(solution, ordered);
    ReportedValue[] all = new ReportedValue[variables.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = reader.of(solution.values().get(i), variables.get(i).type());
    }
    this.values = List.of(all);
  }

  /** A value for each variable that the query reports, in order, the unbound ones included. */
  public List<ReportedValue> values() {
    return values;
  }

  /** The variables that are bound, in the order in which the goal names them. */
  public Map<String, ReportedValue> bindings() {
    Wording words = wording();
    Map<String, ReportedValue> bindings = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      if (words.isBound(i)) {
        bindings.put(variables.get(i).name(), values.get(i));
      }
    }
    return Collections.unmodifiableMap(bindings);
  }

  /** The negations in standard order, then the disequalities, then any goals that still wait. */
  public List<String> constraints() {
    List<String> texts = new ArrayList<>();
    Wording words = wording();
    for (Term constraint : words.constraints) {
      texts.add(words.constraint(constraint));
    }
    return texts;
  }

  /** Whether it is neither true nor false in the well-founded semantics. */
  public boolean isUndefined() {
    return solution.undefined();
  }

  /** What each slot in the values is called, by its index. */
  public List<String> names() {
    return wording().names(solution.slots());
  }

  public Solution solution() {
    return solution;
  }

  /** The operators that its terms are written with. */
  public Operators operators() {
    return operators;
  }

  /** One of this answer's values, or a part of one, as it is written after {@code X = }. */
  public String text(ReportedValue value) {
    return wording().value(value);
  }

  /** The line that the command line prints, without its end. */
  @Override
  public String toString() {
    Wording words = wording();
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < variables.size(); i++) {
      if (words.isBound(i)) {
        words.write(values.get(i), next(line).append(variables.get(i).name()).append(" = "));
      }
    }
    for (int i = 0; i < words.constraints.size(); i++) {
      next(line).append(words.constraint(words.constraints.get(i)));
    }
    if (isUndefined()) {
      next(line).append("undefined");
    }
    return line.isEmpty() ? "true" : line.toString();
  }

  private static StringBuilder next(StringBuilder line) {
    return line.isEmpty() ? line : line.append(", ");
  }

  private Wording wording() {
    Wording words = wording;
    if (words == null) {
      words = new Wording(variables, values, solution, operators);
      wording = words;
    }
    return words;
  }
}
