package dev.extenso.cli.editing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts between offsets and the protocol's lines and columns, which count from 0 in UTF-16. */
public final class LineTable {
  private final String text;
  private final int[] starts;

  /** Lines end with LF, CRLF or CR. */
  public LineTable(String text) {
    this.text = text;
    this.starts =
        IntStream.rangeClosed(0, text.length())
            .filter(at -> at == 0 || (isLineEnd(at - 1) && !text.startsWith("\r\n", at - 1)))
            .toArray();
  }

  private boolean isLineEnd(int at) {
    return text.charAt(at) == '\n' || text.charAt(at) == '\r';
  }

  /** A column past its line means the line's end, and a line past the last the text's end. */
  public int offset(int line, int column) {
    if (line >= starts.length) {
      return text.length();
    }
    int start = starts[Math.max(line, 0)];
    int at = start;
    while (at - start < column && at < text.length() && !isLineEnd(at)) {
      at++;
    }
    return at;
  }

  public int line(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 2;
  }

  public int column(int offset) {
    return offset - starts[line(offset)];
  }
}
