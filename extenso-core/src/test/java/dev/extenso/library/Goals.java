package dev.extenso.library;

import dev.extenso.api.Access;
import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.Limits;
import dev.extenso.api.Program;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;

/** Runs goals through the API. */
final class Goals {
  static final Limits LIMITS = Limits.DEFAULT.withSteps(50_000_000);

  private Goals() {}

  /** What the command line would print: the goal's output and its answers, as they come. */
  static String printed(String program, String goal) {
    StringWriter output = new StringWriter();
    Access access = Access.NONE.withEverything().withOutput(output);
    Program loaded =
        Program.builder().text("test.pl", program).access(access).limits(LIMITS).load();
    boolean any = false;
    try (Answers answers = loaded.query(goal).answers()) {
      for (Answer answer : answers) {
        String before = output.toString();
        output.append(before.isEmpty() || before.endsWith("\n") ? "" : "\n").append(answer + "\n");
        any = true;
      }
    }
    return (output + (any ? "" : "false")).stripTrailing();
  }

  static String resource(String name) {
    return new String(LibraryFile.resource(name), StandardCharsets.UTF_8);
  }
}
