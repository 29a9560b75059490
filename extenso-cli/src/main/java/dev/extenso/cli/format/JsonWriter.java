package dev.extenso.cli.format;

import dev.extenso.api.Answer;
import dev.extenso.api.Explanation;
import dev.extenso.api.Relation;
import dev.extenso.api.Value;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object a line. Variables start with a capital, so the other keys cannot clash with them. */
final class JsonWriter implements AnswerWriter {
  private final List<String> variables;
  private final PrintWriter out;
  private final StringBuilder line = new StringBuilder();

  /** Values and punctuation still to write, so that depth needs no recursion. */
  private final Deque<Object> pending = new ArrayDeque<>();

  JsonWriter(List<String> variables, PrintWriter out) {
    this.variables = variables;
    this.out = out;
  }

  @Override
  public void write(Answer answer) {
    write(answer, null);
  }

  /** Without an answer, the explanation says why there is none. */
  void write(@Nullable Answer answer, @Nullable Explanation why) {
    line.setLength(0);
    line.append('{');
    if (answer != null) {
      values(answer);
    }
    if (why != null) {
      key(answer == null ? "why_not" : "why");
      explanation(why);
    }
    out.append(line.append("}\n"));
  }

  /**
   * Steps are listed flat and name each other by position, so that a shared one is written once.
   */
  private void explanation(Explanation why) {
    Map<Explanation.Step, Integer> numbers = ExplanationWriter.number(why);
    line.append("{\"roots\": ").append(why.steps().stream().map(numbers::get).toList());
    line.append(", \"tuples\": ").append(why.tuples().stream().map(numbers::get).toList());
    line.append(", \"steps\": [");
    numbers.forEach(
        (step, number) -> {
          line.append(number == 0 ? "{" : ", {").append("\"kind\": ");
          string(step.kind().name().toLowerCase(Locale.ROOT));
          key("goal");
          string(step.goal());
          step.place().ifPresent(place -> member("place", place));
          if (!step.note().isEmpty()) {
            member("note", step.note());
          }
          String joint = "";
          line.append(", \"bindings\": {");
          for (Map.Entry<String, String> binding : step.bindings().entrySet()) {
            line.append(joint);
            string(binding.getKey()).append(": ");
            string(binding.getValue());
            joint = ", ";
          }
          line.append("}, \"steps\": ").append(step.steps().stream().map(numbers::get).toList());
          line.append(step.isFolded() ? ", \"folded\": true}" : "}");
        });
    line.append("]}");
  }

  private void member(String name, String text) {
    key(name);
    string(text);
  }

  private void values(Answer answer) {
    for (String variable : variables) {
      key(variable);
      value(answer.get(variable));
    }
    if (!answer.constraints().isEmpty()) {
      key("constraints");
      value(Value.of(answer.constraints()));
    }
    if (answer.isUndefined()) {
      key("undefined");
      line.append("true");
    }
  }

  @Override
  public void finish() {}

  private void key(String name) {
    line.append(line.length() > 1 ? ", " : "");
    string(name).append(": ");
  }

  private void value(Value root) {
    pending.push(root);
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof List<?> items) {
        array(items);
      } else if (next instanceof Relation relation) {
        line.append("{\"tuples\": ");
        pending.push(", \"open\": " + relation.isOpen() + "}");
        pending.push(new ArrayList<>(relation.tuples()));
      } else if (next instanceof Value.Compound compound) {
        compound(compound);
      } else if (next instanceof Value leaf) {
        leaf(leaf);
      } else {
        line.append(next);
      }
    }
  }

  private void array(List<?> items) {
    line.append('[');
    pending.push("]");
    for (int i = items.size() - 1; i >= 0; i--) {
      pending.push(items.get(i));
      if (i > 0) {
        pending.push(", ");
      }
    }
  }

  private void compound(Value.Compound compound) {
    List<Value> items = new ArrayList<>();
    Value rest = compound;
    while (rest instanceof Value.Compound cell && cell.name().equals("[|]")) {
      List<Value> parts = cell.arguments();
      if (parts.size() != 2) {
        break;
      }
      items.add(parts.get(0));
      rest = parts.get(1);
    }
    if (items.isEmpty()) {
      line.append("{\"functor\": ");
      string(compound.name()).append(", \"args\": ");
      pending.push("}");
      pending.push(compound.arguments());
    } else if (rest.isList()) {
      pending.push(items);
    } else {
      line.append("{\"list\": ");
      pending.push("}");
      pending.push(rest);
      pending.push(", \"tail\": ");
      pending.push(items);
    }
  }

  private void leaf(Value value) {
    if (value.isList()) {
      line.append("[]");
    } else if (Cells.isText(value)) {
      string(value.asString());
    } else if (value instanceof Value.Variable) {
      line.append("{\"var\": ");
      string(value.toString()).append('}');
    } else if (value instanceof Value.Real && !Double.isFinite(value.asDouble())) {
      line.append("{\"float\": \"").append(value.asDouble()).append("\"}");
    } else {
      line.append(value);
    }
  }

  private StringBuilder string(String text) {
    line.append('"');
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c == '"' || c == '\\') {
        line.append('\\').append((char) c);
      } else if (c == '\n' || c == '\t') {
        line.append(c == '\n' ? "\\n" : "\\t");
      } else if (needsEscape(c)) {
        line.append("\\u").append(Integer.toHexString(0x10000 + c), 1, 5);
      } else {
        line.appendCodePoint(c);
      }
    }
    return line.append('"');
  }

  /** Controls, what some readers take for a line end, and halves of pairs, which UTF-8 lacks. */
  private static boolean needsEscape(int c) {
    return Character.isISOControl(c)
        || c == 0x2028
        || c == 0x2029
        || Character.getType(c) == Character.SURROGATE;
  }
}
