package dev.extenso.data;

import java.util.function.Consumer;

/** Says on one line how far a long load has come, and gives the caller a chance to stop it. */
final class Progress {
  private static final long INTERVAL_NANOS = 250_000_000;

  private final Consumer<String> line;
  private final Runnable check;
  private long shownAt = System.nanoTime() + INTERVAL_NANOS;
  private boolean shown;

  /**
   * Nothing is shown in the first half second.
   *
   * @param line shows a text in place of the last; an empty one takes that away
   * @param check called for every block read; it throws to stop the load
   */
  Progress(Consumer<String> line, Runnable check) {
    this.line = line;
    this.check = check;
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

  /** Called for each row of a file whose size does not tell how many it has. */
  void counted(String verb, String name, long rows) {
    if (rows % 256 == 0 && due()) {
      show(verb + " " + shorten(name) + ": " + rows + " rows");
    }
  }

  void check() {
    check.run();
  }

  void clear() {
    if (shown) {
      shown = false;
      line.accept("");
    }
  }

  private boolean due() {
    check.run();
    return System.nanoTime() - shownAt > INTERVAL_NANOS;
  }

  /** A line that wraps could not be overwritten. */
  private static String shorten(String name) {
    return name.length() <= 40 ? name : "..." + name.substring(name.length() - 37);
  }

  private void show(String text) {
    line.accept(text);
    shown = true;
    shownAt = System.nanoTime();
  }
}
