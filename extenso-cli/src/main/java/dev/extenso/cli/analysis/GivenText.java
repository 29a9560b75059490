package dev.extenso.cli.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A text as it was given, and its offsets in the reader's copy: no byte order mark, LF for CRLF.
 */
final class GivenText {
  final String text;

  /** The offsets of the characters that the copy lacks. */
  private final int[] dropped;

  /** For each of those, the offset in the copy of the character that stands for it or follows. */
  private final int[] gaps;

  GivenText(String text) {
    this.text = text;
    this.dropped =
        IntStream.range(0, text.length())
            .filter(at -> text.startsWith("\r\n", at) || (at == 0 && text.charAt(0) == '\uFEFF'))
            .toArray();
    this.gaps =
        IntStream.range(0, dropped.length)
            .map(i -> text.charAt(dropped[i]) == '\r' ? dropped[i] - i : -1)
            .toArray();
  }

  int toCopy(int offset) {
    int within = Math.max(0, Math.min(offset, text.length()));
    return within - countBelow(dropped, within);
  }

  int fromCopy(int offset) {
    return Math.min(offset + countBelow(gaps, offset), text.length());
  }

  private static int countBelow(int[] sorted, int limit) {
    int found = Arrays.binarySearch(sorted, limit);
    return found >= 0 ? found : -found - 1;
  }
}
