package dev.extenso.term;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where the characters of a text start, so that any position is reached in constant time. */
public final class CodePoints {
  private static final int BRIEF = 64;

  /** A shorter text is measured each time, and not remembered. */
  static final int WORTH_KEEPING = 32;

  public final String text;
  public final int length;

  /** Null if each character is one char. */
  private final int @Nullable [] offsets;

  public CodePoints(String text) {
    this.text = text;
    this.length = text.codePointCount(0, text.length());
    int[] starts = length == text.length() ? null : new int[length + 1];
    for (int i = 0; starts != null && i < length; i++) {
      starts[i + 1] = text.offsetByCodePoints(starts[i], 1);
    }
    this.offsets = starts;
  }

  /** The offset of a character, counted from 0, or of the end. */
  public int offset(long index) {
    return offsets == null ? (int) index : offsets[(int) index];
  }

  /** The first character from this one on at which a part occurs, or -1. */
  public int find(String part, long from) {
    int found = search(text, part, offset(from));
    if (found < 0 || offsets == null) {
      return found;
    }
    int index = Arrays.binarySearch(offsets, found);
    return index < 0 ? -index - 1 : index;
  }

  /** As {@link String#indexOf}, which for a long part can take quadratic time without a pause. */
  public static int search(String text, String part, int from) {
    if (part.length() <= BRIEF) {
      return text.indexOf(part, from);
    }
    String start = part.substring(0, BRIEF);
    int at = text.indexOf(start, from);
    while (at >= 0 && !text.startsWith(part, at)) {
      Oversight.check();
      at = text.indexOf(start, at + 1);
    }
    return at;
  }
}
