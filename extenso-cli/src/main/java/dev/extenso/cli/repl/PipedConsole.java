package dev.extenso.cli.repl;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Input from a pipe or a file: no prompts, no colour, and every answer. */
final class PipedConsole implements Console {
  private final BufferedReader lines;
  private final PrintWriter out;

  PipedConsole(InputStream in, PrintWriter out) {
    this.out = out;
    lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
  }

  @Override
  public @Nullable String read(String prompt) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String line = programLine(); line != null; line = programLine()) {
      boolean first = text.isEmpty();
      text.append(line).append('\n');
      // Scanning the text again after each line of a long clause would take quadratic time.
      boolean mayEnd = first || line.contains(".") || text.length() < 10_000;
      if (mayEnd && Entries.isComplete(text.toString())) {
        break;
      }
    }
    return text.isEmpty() ? null : text.toString();
  }

  @Override
  public @Nullable String programLine() throws IOException {
    String line = lines.readLine();
    return line != null && line.startsWith("\uFEFF") ? line.substring(1) : line;
  }

  @Override
  public Wish offer(String answer, boolean shortened) {
    out.println(answer);
    return Wish.ALL;
  }

  @Override
  public void onInterrupt(Runnable action) {}

  @Override
  public String paint(String message) {
    return message;
  }

  @Override
  public void close() {}
}
