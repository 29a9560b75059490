package dev.extenso.cli.format;

import dev.extenso.api.Answer;
import dev.extenso.api.Value;
import java.util.ArrayList;
import java.util.List;

/** The parts of an answer as plain text, for the formats that have no structure. */
final class Cells {
  private Cells() {}

  static boolean isText(Value value) {
    return value instanceof Value.Atom || value instanceof Value.Text;
  }

  /** An atom or string without its quotes; anything else as in the text format. */
  static String plain(Value value) {
    return isText(value) ? value.asString() : value.toString();
  }

  /** The constraints and {@code undefined}; empty if the answer simply holds. */
  static String conditions(Answer answer) {
    List<String> conditions = new ArrayList<>(answer.constraints());
    if (answer.isUndefined()) {
      conditions.add("undefined");
    }
    return String.join(", ", conditions);
  }
}
