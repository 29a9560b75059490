package dev.extenso.cli.terminal;

import java.io.PrintWriter;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that each new text overwrites. */
public final class StatusLine implements Consumer<String> {
  private final @Nullable PrintWriter terminal;
  private int width;

  /** Without a terminal it shows nothing. */
  public StatusLine(@Nullable PrintWriter terminal) {
    this.terminal = terminal;
  }

  public static StatusLine of(Terminal terminal) {
    return new StatusLine(terminal.progress() ? terminal.err() : null);
  }

  @Override
  public void accept(String line) {
    if (terminal != null) {
      terminal.print("\r" + line + " ".repeat(Math.max(0, width - line.length())) + "\r");
      terminal.flush();
      width = line.length();
    }
  }

  public void clear() {
    if (width > 0) {
      accept("");
    }
  }

  /** Looks for the next answer, and takes away whatever was shown meanwhile. */
  public boolean awaits(Iterator<?> answers) {
    try {
      return answers.hasNext();
    } finally {
      clear();
    }
  }
}
