package dev.extenso.builtins.io;

import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import java.util.BitSet;

/** The shell's patterns: {@code *}, {@code ?}, {@code [a-z]} and <code>{a,b}</code>. */
final class Wildcards {
  private Wildcards() {}

  static boolean isPattern(String text) {
    return text.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  static boolean matches(Machine m, String pattern, String text) {
    return ends(m, pattern, 0, pattern.length(), text, single(0)).get(text.length());
  }

  private static BitSet single(int position) {
    BitSet positions = new BitSet();
    positions.set(position);
    return positions;
  }

  /** Where in the text a part of the pattern can end, given where it can start. */
  private static BitSet ends(
      Machine m, String pattern, int from, int to, String text, BitSet starts) {
    BitSet here = starts;
    for (int at = from; at < to && !here.isEmpty(); ) {
      m.checkLimits();
      int c = pattern.codePointAt(at);
      int end = itemEnd(pattern, at, to);
      BitSet next = new BitSet();
      if (c == '*') {
        next.set(here.nextSetBit(0), text.length() + 1);
      } else if (c == '{') {
        for (int start = at + 1, stop = start; start < end; start = stop + 1, stop = start) {
          while (stop < end - 1 && pattern.charAt(stop) != ',') {
            stop = itemEnd(pattern, stop, end - 1);
          }
          next.or(ends(m, pattern, start, stop, text, here));
        }
      } else {
        for (int i = here.nextSetBit(0); i >= 0 && i < text.length(); i = here.nextSetBit(i + 1)) {
          int given = text.codePointAt(i);
          if (c == '?'
              || (c == '['
                  ? inSet(pattern.substring(at + 1, end - 1), given)
                  : given == pattern.codePointBefore(end))) {
            next.set(i + Character.charCount(given));
          }
        }
      }
      here = next;
      at = end;
    }
    return here;
  }

  private static int itemEnd(String pattern, int at, int limit) {
    char c = pattern.charAt(at);
    if (c != '[' && c != '{') {
      return pattern.offsetByCodePoints(at, c == '\\' && at + 1 < limit ? 2 : 1);
    }
    int end = at + 1;
    while (end < limit && pattern.charAt(end) != (c == '[' ? ']' : '}')) {
      end = c == '[' ? end + 1 : itemEnd(pattern, end, limit);
    }
    if (end >= limit) {
      throw PrologError.domain("pattern", Atom.of(pattern));
    }
    return end + 1;
  }

  private static boolean inSet(String set, int c) {
    int[] items = set.codePoints().toArray();
    for (int i = 0; i < items.length; i++) {
      boolean range = i + 2 < items.length && items[i + 1] == '-';
      if (items[i] <= c && c <= items[range ? i + 2 : i]) {
        return true;
      }
      i += range ? 2 : 0;
    }
    return false;
  }
}
