package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.core.Variable;
import dev.extenso.notation.ExpressionPrinter;
import dev.extenso.notation.Expressions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Writes a refutation as the paper's example does, or draws its proof tree. */
final class RefutationPrinter {
  private static final String EMPTY = "□";
  private static final int WIDEST_ALIGNED = 72;

  private final Refutation refutation;
  private final boolean brief;
  private final Watch watch;
  private final Map<Integer, String> names = new HashMap<>();
  private final Map<String, Integer> suffixes = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  RefutationPrinter(Refutation refutation, boolean brief, Watch watch) {
    this.refutation = refutation;
    this.brief = brief;
    this.watch = watch;
    refutation.variables.forEach(variable -> name(variable, false));
    for (DerivationStep step : refutation.steps) {
      step.introduced().forEach(variable -> name(variable, step.rule() == DerivationRule.TEMPLATE));
    }
  }

  private void name(Variable variable, boolean numbered) {
    String stem = ExpressionPrinter.spelling(variable.name());
    String name = numbered ? stem + "0" : stem;
    while (!taken.add(name)) {
      name = stem + suffixes.merge(stem, 1, Integer::sum);
    }
    names.put(variable.index(), name);
  }

  private boolean shows(DerivationStep step) {
    return !brief || !step.rule().isClerical();
  }

  /** A goal a line, with the rule and the substitution that lead from it, down to □. */
  void text(Consumer<String> lines) {
    List<DerivationStep> steps = refutation.steps.stream().filter(this::shows).toList();
    int goalWidth = 0;
    int ruleWidth = 0;
    for (DerivationStep step : steps) {
      int width = goal(step.from().formulas()).length();
      goalWidth = width > WIDEST_ALIGNED ? goalWidth : Math.max(goalWidth, width);
      ruleWidth = Math.max(ruleWidth, step.rules().length());
    }
    int number = 0;
    for (DerivationStep step : steps) {
      String goal = pad(goal(step.from().formulas()), goalWidth);
      lines.accept(
          goal
              + "   rule "
              + pad(step.rules(), ruleWidth)
              + "   θ"
              + ++number
              + " = "
              + theta(step));
    }
    lines.accept(EMPTY);
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  private String goal(List<Expr> formulas) {
    List<String> parts = new ArrayList<>();
    for (Expr formula : formulas) {
      boolean bare =
          formulas.size() == 1
              || formula instanceof Expr.Constant
              || formula instanceof Expr.Reference;
      if (formula instanceof Expr.Truth truth && truth.value()) {
        parts.add(EMPTY);
      } else {
        parts.add(bare ? show(formula) : "(" + show(formula) + ")");
      }
    }
    return String.join(" ∧ ", parts);
  }

  private String show(Expr expr) {
    watch.tick();
    Map<Integer, String> free = new HashMap<>();
    for (int index : Expressions.occurring(expr)) {
      String name = names.get(index);
      if (name != null) {
        free.put(index, name);
      }
    }
    return ExpressionPrinter.show(expr, free);
  }

  private String theta(DerivationStep step) {
    List<String> bindings = new ArrayList<>();
    step.theta().forEach((index, value) -> bindings.add(names.get(index) + "/" + show(value)));
    return bindings.isEmpty() ? "ε" : "{" + String.join(", ", bindings) + "}";
  }

  /**
   * The proof tree, as a Graphviz cluster: each formula, with the answer's individuals, above the
   * formulas that its step put in its place.
   */
  void dot(long number, String answer, Consumer<String> lines) {
    lines.accept("  subgraph cluster_" + number + " {");
    lines.accept("    label=" + quote(answer) + ";");
    String root = "n" + number + "_";
    List<DerivationStep> steps = refutation.steps;
    List<Expr> first = steps.isEmpty() ? List.of(Expr.TRUE) : steps.get(0).from().formulas();
    lines.accept(node(root, "← " + goal(refutation.individuals.apply(first))));
    // For each conjunct of the current goal, the node above it.
    List<String> parents = new ArrayList<>(Collections.nCopies(first.size(), root));
    for (int i = 0; i < steps.size(); i++) {
      DerivationStep step = steps.get(i);
      String parent = parents.remove(step.position());
      if (!step.rule().dropsEmpty() && shows(step)) {
        Expr formula = refutation.individuals.apply(step.from().formulas().get(step.position()));
        lines.accept(node(root + i, show(formula) + "\nrule " + step.rule().number));
        lines.accept("    " + parent + " -> " + root + i + ";");
        parent = root + i;
      }
      int size = i + 1 < steps.size() ? steps.get(i + 1).from().formulas().size() : 1;
      parents.addAll(step.position(), Collections.nCopies(size - parents.size(), parent));
      if (!brief && step.rule().dropsEmpty()) {
        leaf(root + i, parent, lines);
      }
    }
    if (!brief) {
      leaf(root + steps.size(), parents.get(0), lines);
    }
    lines.accept("  }");
  }

  private static void leaf(String id, String parent, Consumer<String> lines) {
    lines.accept("    " + id + " [label=\"" + EMPTY + "\", shape=plaintext];");
    lines.accept("    " + parent + " -> " + id + ";");
  }

  private static String node(String id, String label) {
    return "    " + id + " [label=" + quote(label) + "];";
  }

  private static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
