package dev.extenso.cli.format;

import dev.extenso.api.Answer;
import dev.extenso.api.Value;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A header and a row for each answer. An answer's conditions go in one more cell. */
final class CsvWriter implements AnswerWriter {
  /** What starts a formula. Japanese spreadsheets accept the full-width forms too. */
  private static final String FORMULA = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

  /** Semicolons and tabs too: where they are the separator, they would start a new cell. */
  private static final String NEEDS_QUOTES = ",;\t\"\r\n";

  private final List<String> variables;
  private final PrintWriter out;
  private boolean started;
  private boolean conditionsColumn;

  CsvWriter(List<String> variables, PrintWriter out) {
    this.variables = variables;
    this.out = out;
  }

  @Override
  public void write(Answer answer) {
    String conditions = Cells.conditions(answer);
    start(!conditions.isEmpty());
    List<String> cells = new ArrayList<>();
    boolean blank = true;
    for (String variable : variables) {
      String cell = cell(answer.get(variable));
      blank &= cell.isEmpty();
      cells.add(cell);
    }
    if (blank) {
      // Readers skip blank rows.
      cells.set(0, "null");
    }
    if (conditionsColumn || !conditions.isEmpty()) {
      cells.add(conditions.isEmpty() ? "" : text(conditions));
    }
    out.write(String.join(",", cells) + "\n");
  }

  @Override
  public void finish() {
    start(false);
  }

  private void start(boolean conditional) {
    if (!started) {
      started = true;
      conditionsColumn = conditional;
      out.write(String.join(",", variables) + (conditional ? ",conditions\n" : "\n"));
    }
  }

  private static String cell(Value value) {
    if (value instanceof Value.Int
        || (value instanceof Value.Real && Double.isFinite(value.asDouble()))) {
      return value.toString();
    }
    String text = Cells.plain(value);
    return value instanceof Value.Atom && text.equals("null") ? "" : text(text);
  }

  private static String text(String text) {
    String stripped = text.strip();
    boolean formula =
        text.startsWith("\t")
            || text.startsWith("\r")
            || (!stripped.isEmpty() && FORMULA.indexOf(stripped.charAt(0)) >= 0);
    boolean quoted = text.isEmpty() || stripped.length() < text.length();
    for (int i = 0; i < text.length() && !quoted; i++) {
      quoted = NEEDS_QUOTES.indexOf(text.charAt(i)) >= 0;
    }
    String safe = formula ? "'" + text : text;
    return quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
