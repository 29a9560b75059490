package dev.extenso.cli.data;

import dev.extenso.cli.terminal.StatusLine;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Shows on one line how far a long load has come, and gives the caller a chance to stop it. */
final class Progress {
  private static final long INTERVAL_NANOS = 250_000_000;

  private final @Nullable PrintWriter terminal;
  private final Runnable check;
  private long shownAt = System.nanoTime() + INTERVAL_NANOS;
  private final StatusLine line;

  /**
   * Nothing is shown in the first half second.
   *
   * @param terminal where to show it, or null for nowhere
   * @param check called for every block read; it throws to stop the load
   */
  Progress(@Nullable PrintWriter terminal, Runnable check) {
    this.terminal = terminal;
    this.check = check;
    this.line = new StatusLine(terminal);
  }

  void advanced(String verb, String name, long done, long size) {
    if (due()) {
      show(verb + " " + shorten(name) + ": " + Math.min(100, done * 100 / Math.max(size, 1)) + "%");
    }
  }

  void received(String name, long bytes) {
    if (due()) {
      show("reading " + shorten(name) + ": " + (bytes >> 20) + " MB");
    }
  }

  void clear() {
    line.clear();
  }

  private boolean due() {
    check.run();
    return terminal != null && System.nanoTime() - shownAt > INTERVAL_NANOS;
  }

  /** A line that wraps could not be overwritten. */
  private static String shorten(String name) {
    return name.length() <= 40 ? name : "..." + name.substring(name.length() - 37);
  }

  private void show(String text) {
    line.accept(text);
    shownAt = System.nanoTime();
  }
}
