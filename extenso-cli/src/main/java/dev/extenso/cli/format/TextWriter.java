package dev.extenso.cli.format;

import dev.extenso.api.Answer;
import java.io.PrintWriter;

/** An answer a line, or {@code false}. */
final class TextWriter implements AnswerWriter {
  private final PrintWriter out;
  private boolean answered;

  TextWriter(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void write(Answer answer) {
    answered = true;
    out.write(answer + "\n");
  }

  @Override
  public void finish() {
    if (!answered) {
      out.write("false\n");
    }
  }
}
