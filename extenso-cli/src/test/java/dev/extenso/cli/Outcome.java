package dev.extenso.cli;

import dev.extenso.api.Program;
import dev.extenso.cli.terminal.PromptOutput;
import dev.extenso.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** What a command did, run in this process. {@code both} has the two outputs in their order. */
record Outcome(int status, String out, String err, String both) {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  static Outcome of(Path folder, String... words) {
    return of(List.of(words), folder, "", Program::builder);
  }

  static Outcome of(
      List<String> words, Path folder, String input, Supplier<Program.Builder> programs) {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    Copying out = new Copying(both);
    Copying err = new Copying(both);
    PromptOutput results = PromptOutput.results(out, Thread.currentThread());
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
            results,
            PromptOutput.messages(err, results),
            folder,
            false,
            false,
            programs);
    int status =
        org.junit.jupiter.api.Assertions.assertTimeoutPreemptively(
            PATIENCE, () -> Cli.run(words, terminal));
    return new Outcome(status, text(out.own), text(err.own), text(both));
  }

  private static String text(ByteArrayOutputStream bytes) {
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private static final class Copying extends OutputStream {
    final ByteArrayOutputStream own = new ByteArrayOutputStream();
    private final ByteArrayOutputStream copy;

    Copying(ByteArrayOutputStream copy) {
      this.copy = copy;
    }

    @Override
    public void write(int b) {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      own.write(bytes, offset, length);
      copy.write(bytes, offset, length);
    }
  }
}
