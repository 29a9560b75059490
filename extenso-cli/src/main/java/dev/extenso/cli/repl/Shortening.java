package dev.extenso.cli.repl;

import dev.extenso.api.Answer;
import dev.extenso.api.Value;

/** Cuts the middle out of the huge values of an answer, so that all its variables stay in sight. */
final class Shortening {
  /** About a screenful. */
  private static final int LONGEST = 2000;

  private static final int START = 200;
  private static final int END = 60;

  private Shortening() {}

  /** The answer's line, or a shorter one if that is huge. */
  static String of(Answer answer, String line) {
    if (line.length() <= LONGEST) {
      return line;
    }
    StringBuilder shown = new StringBuilder();
    int from = 0;
    for (Value value : answer.bindings().values()) {
      String text = value.toString();
      int at =
          text.length() > 2 * (START + END) ? line.indexOf(text.substring(0, START), from) : -1;
      if (at >= 0 && line.startsWith(text, at)) {
        shown.append(line, from, at).append(cut(text, START));
        from = at + text.length();
      }
    }
    String shorter = shown + line.substring(from);
    return shorter.length() <= LONGEST ? shorter : cut(shorter, LONGEST - 2 * END);
  }

  /** Cuts after commas where there are some nearby, and never inside a character. */
  private static String cut(String text, int kept) {
    int comma = text.lastIndexOf(", ", kept);
    int start = comma > kept / 2 ? comma + 2 : whole(text, kept);
    int last = text.indexOf(", ", text.length() - END);
    int end = last >= 0 ? last : whole(text, text.length() - END);
    return text.substring(0, start) + "..." + text.substring(end);
  }

  private static int whole(String text, int offset) {
    return Character.isLowSurrogate(text.charAt(offset)) ? offset - 1 : offset;
  }
}
