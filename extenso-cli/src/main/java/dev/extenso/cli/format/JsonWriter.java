package dev.extenso.cli.format;

import dev.extenso.api.Answer;
import dev.extenso.api.Relation;
import dev.extenso.api.Value;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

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
    line.setLength(0);
    line.append('{');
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
    out.append(line.append("}\n"));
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
