package dev.extenso.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A named text. Line ends are all {@code \n}. Lines and columns count from 1. */
public final class Source {
  private final String name;
  private final String text;

  /** Built on first use, since most sources never have a place reported. */
  private volatile int @Nullable [] lineStarts;

  public Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The column of an offset, in code points. */
  public int column(int offset) {
    int clamped = Math.min(offset, text.length());
    return text.codePointCount(lineStart(line(clamped)), clamped) + 1;
  }

  /** The offset of a line's first character. */
  public int lineStart(int line) {
    return lineStarts()[line - 1];
  }

  /** The offset just after a line's last character, not counting its line end. */
  public int lineEnd(int line) {
    int[] starts = lineStarts();
    return line < starts.length ? starts[line] - 1 : text.length();
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = new int[16];
      int count = 1;
      for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, count * 2);
        }
        starts[count++] = at + 1;
      }
      starts = Arrays.copyOf(starts, count);
      lineStarts = starts;
    }
    return starts;
  }
}
