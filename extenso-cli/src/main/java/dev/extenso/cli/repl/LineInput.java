package dev.extenso.cli.repl;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Hands the program one line at a time, so that its buffers cannot swallow the next goal. */
final class LineInput extends Reader {
  /** Gives lines without their ends, then null. */
  interface Lines {
    @Nullable String next() throws IOException;
  }

  private final Lines lines;
  private String line = "";
  private int at;

  LineInput(Lines lines) {
    this.lines = lines;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (at == line.length()) {
      String next = lines.next();
      if (next == null) {
        return -1;
      }
      line = next + "\n";
      at = 0;
    }
    int count = Math.min(length, line.length() - at);
    line.getChars(at, at + count, into, offset);
    at += count;
    return count;
  }

  @Override
  public void close() {}
}
