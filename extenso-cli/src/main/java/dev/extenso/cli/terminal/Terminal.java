package dev.extenso.cli.terminal;

import dev.extenso.api.Access;
import dev.extenso.api.Answers;
import dev.extenso.api.Program;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a command can reach: the standard streams and the working folder. Tests supply their own.
 *
 * @param out UTF-8 and buffered; it throws {@link PromptOutput.Closed} once nobody reads it
 * @param err UTF-8; writing to it flushes {@code out} first
 * @param folder what relative file names are resolved against
 * @param interactive whether a person types the input and sees the output
 * @param progress whether the error output is a terminal, so that progress may be shown on it
 * @param programs starts each program
 */
public record Terminal(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    Path folder,
    boolean interactive,
    boolean progress,
    Supplier<Program.Builder> programs) {
  /** A builder of a program that may reach these streams, every file and {@code halt}. */
  public Program.Builder program(List<String> arguments) {
    return programs
        .get()
        .folder(folder)
        .access(
            Access.NONE
                .withEverything()
                .withInput(new InputStreamReader(in, StandardCharsets.UTF_8))
                .withOutput(out)
                .withErrors(err)
                .withArguments(arguments));
  }

  public Terminal withOutput(PrintWriter other) {
    return new Terminal(in, other, err, folder, interactive, progress, programs);
  }

  /** Ends a line that the program left open, so that an answer starts on its own. */
  public void endLine() {
    if (out instanceof PromptOutput output) {
      output.endLine();
    }
  }

  /** Prints what {@code --stats} asks for. */
  public void printStatistics(Answers answers) {
    err().println(answers.statistics());
    for (String line : answers.plan()) {
      err().println("% " + line);
    }
  }
}
