package dev.extenso.cli.format;

import dev.extenso.api.Answer;

/** Prints the answers of one query as they come. It does not flush. */
public interface AnswerWriter {
  /**
   * Prints one answer.
   *
   * @throws FormatException if the format cannot show it
   */
  void write(Answer answer);

  /** Prints what follows the last answer. */
  void finish();
}
