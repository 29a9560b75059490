package dev.extenso.cli.format;

import dev.extenso.api.Answer;
import dev.extenso.api.Relation;
import dev.extenso.api.Value;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A Graphviz graph. A tuple of one is a node, of two an edge, and of three a labelled edge. An
 * answer that holds relations gets a box for each; any other answer is itself a tuple.
 */
final class DotWriter implements AnswerWriter {
  private static final int LONGEST_LABEL = 200;

  /** Graphviz refuses a quoted string of 16,384 bytes, but joins shorter ones. */
  private static final int PIECE = 2000;

  private final List<String> variables;
  private final PrintWriter out;
  private final Set<String> labelled = new HashSet<>();
  private boolean started;
  private boolean refused;
  private long answers;
  private long boxes;

  DotWriter(List<String> variables, PrintWriter out) {
    this.variables = variables;
    this.out = out;
    if (variables.isEmpty()) {
      throw refuse("a goal without variables");
    }
  }

  @Override
  public void write(Answer answer) {
    answers++;
    List<Value> values = new ArrayList<>();
    List<String> relations = new ArrayList<>();
    List<String> context = new ArrayList<>();
    for (String variable : variables) {
      Value value = answer.get(variable);
      values.add(value);
      if (value instanceof Relation relation) {
        if (relation.arity() > 3) {
          throw refuse(variable + ", whose tuples have " + relation.arity() + " members");
        }
        relations.add(variable);
      } else if (answer.bindings().containsKey(variable)) {
        context.add(variable + " = " + value);
      }
    }
    if (relations.isEmpty() && values.size() > 3) {
      throw refuse("a goal with " + values.size() + " variables");
    }
    start();
    String conditions = Cells.conditions(answer);
    if (relations.isEmpty()) {
      tuple(values, conditions, "  ", "");
    } else if (!conditions.isEmpty()) {
      context.add(conditions);
    }
    for (String variable : relations) {
      box(variable, answer.get(variable).asRelation(), context);
    }
  }

  @Override
  public void finish() {
    if (started || !refused) {
      start();
      out.write("}\n");
    }
  }

  private FormatException refuse(String what) {
    refused = true;
    return new FormatException(
        "--format dot cannot draw " + what,
        "it draws a relation, or the goal's variables, as nodes (one), edges (two) or labelled"
            + " edges (three).\nTo leave a variable out, start its name with _.");
  }

  private void start() {
    if (!started) {
      started = true;
      out.write("digraph {\n");
    }
  }

  private void box(String variable, Relation relation, List<String> context) {
    List<String> title = new ArrayList<>(context);
    title.add(0, relation.isOpen() ? variable + " includes" : variable);
    String scope = ++boxes == 1 ? "" : " %" + boxes;
    labelled.clear();
    out.write("  subgraph cluster_" + boxes + " {\n");
    out.write("    label=" + label(String.join("\n", title)) + ";\n");
    if (relation.tuples().isEmpty()) {
      // Graphviz leaves out a box with nothing in it.
      out.write("    " + quote("empty %% " + boxes) + " [label=\"{}\", shape=plaintext];\n");
    }
    for (List<Value> tuple : relation.tuples()) {
      tuple(tuple, "", "    ", scope);
    }
    out.write("  }\n");
  }

  private void tuple(List<Value> tuple, String conditions, String indent, String scope) {
    String statement = node(tuple.get(0), indent, scope);
    List<String> label = new ArrayList<>();
    if (tuple.size() > 1) {
      statement += " -> " + node(tuple.get(1), indent, scope);
    }
    if (tuple.size() == 3) {
      label.add(Cells.plain(tuple.get(2)));
    }
    if (!conditions.isEmpty()) {
      label.add(conditions);
    }
    if (!label.isEmpty()) {
      statement +=
          (tuple.size() == 1 ? " [xlabel=" : " [label=")
              + label(String.join("\n", label))
              + (conditions.isEmpty() ? "]" : ", style=dashed]");
    }
    out.write(indent + statement + ";\n");
  }

  /**
   * A node's name, declaring its label first if need be. The name is the term's quoted text, so 1
   * and '1' differ. No term's text ends in a comment, so one can tell apart the nodes of different
   * boxes, and the variables of different answers.
   */
  private String node(Value value, String indent, String scope) {
    boolean variable = value instanceof Value.Variable;
    String name = quote(value + (variable && scope.isEmpty() ? " %%" + answers : scope));
    String label = label(Cells.plain(value));
    if ((!name.equals(label) || name.indexOf('\\') >= 0) && labelled.add(name)) {
      out.write(indent + name + " [label=" + label + (variable ? ", style=dashed];\n" : "];\n"));
    }
    return name;
  }

  /** Graphviz expands HTML entities in labels. */
  static String label(String text) {
    boolean fits = text.codePointCount(0, text.length()) <= LONGEST_LABEL;
    String shown =
        fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_LABEL)) + "...";
    return quote(shown.replace("&", "&amp;"));
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int at = 0, count = 1; at < text.length(); count++) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c == '"' || c == '\\') {
        quoted.append('\\').append((char) c);
      } else if (c == '\n') {
        quoted.append("\\n");
      } else {
        quoted.appendCodePoint(Character.isISOControl(c) ? ' ' : c);
      }
      quoted.append(count % PIECE == 0 ? "\" + \"" : "");
    }
    return quoted.append('"').toString();
  }
}
