package dev.extenso.cli.format;

import dev.extenso.api.Answers;
import java.io.PrintWriter;
import java.util.List;

/** The ways to print a query's answers. */
public enum OutputFormat {
  TEXT,
  JSON,
  CSV,
  DOT;

  /**
   * Starts the output of one query.
   *
   * @param variables the names that the query reports
   * @throws FormatException if this format cannot show such a query
   */
  public AnswerWriter open(List<String> variables, PrintWriter out) {
    if (this == JSON) {
      return new JsonWriter(variables, out);
    } else if (this == DOT) {
      return new DotWriter(variables, out);
    }
    return this == CSV && !variables.isEmpty()
        ? new CsvWriter(variables, out)
        : new TextWriter(out);
  }

  /** The same, with so many levels of an explanation for each answer, or for there being none. */
  public AnswerWriter explaining(Answers answers, int depth, PrintWriter out) {
    return new ExplanationWriter(this, answers, depth, out);
  }
}
