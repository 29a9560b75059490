package dev.extenso.builtins.io;

import dev.extenso.machine.Machine;
import dev.extenso.syntax.Chars;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes the text of one clause from a stream, up to its full stop and no further. It knows only
 * what can hide a full stop: quotes, comments, character codes and runs of symbols.
 */
final class ClauseScanner {
  private final Machine m;
  private final Input in;
  private final StringBuilder text = new StringBuilder();
  private final Map<Integer, Integer> conversions;

  /** Where the first token starts, once that is known. */
  private Stream.@Nullable Position start;

  private Stream.@Nullable Position before;

  ClauseScanner(Machine m, Input in) {
    this.m = m;
    this.in = in;
    this.conversions = CharacterConversion.active(m);
  }

  /** The text read, which ends without a full stop if the stream ended first. */
  String scan() {
    for (int c = takeFirst(); c != Input.END; c = start == null ? takeFirst() : takeConverted()) {
      if (Chars.isLayout(c)) {
        continue;
      }
      if (c != '%' && !(c == '/' && in.look() == '*') && start == null) {
        start = before;
      }
      if (c == '%') {
        while (in.look() != Input.END && take() != '\n') {}
      } else if (c == '/' && in.look() == '*') {
        take();
        blockComment();
      } else if (c == '\'' || c == '"' || c == '`') {
        quoted(c);
      } else if (Chars.isAlphanumeric(c)) {
        word(c);
      } else if (c == '.' && (in.look() < 0 || in.look() == '%' || Chars.isLayout(in.look()))) {
        break;
      } else {
        while (Chars.isSymbol(c) && Chars.isSymbol(in.look())) {
          takeConverted();
        }
      }
    }
    return text.toString();
  }

  /** Where the clause starts, after any layout and comments; else where the stream ended. */
  Stream.Position start() {
    return start == null ? in.position() : start;
  }

  private int takeFirst() {
    before = in.position();
    return takeConverted();
  }

  private void blockComment() {
    while (in.look() != Input.END) {
      if (take() == '*' && in.look() == '/') {
        take();
        return;
      }
    }
  }

  private void quoted(int quote) {
    for (int c = takeIfAny(); c != Input.END && c != quote; c = takeIfAny()) {
      if (c == '\\') {
        escape();
      }
    }
  }

  private void escape() {
    int first = takeIfAny();
    if (first == 'x' || Character.digit(first, 8) >= 0) {
      while (Character.digit(in.look(), first == 'x' ? 16 : 8) >= 0) {
        take();
      }
      if (in.look() == '\\') {
        take();
      }
    }
  }

  private void word(int first) {
    int length = 1;
    for (; Chars.isAlphanumeric(in.look()); length++) {
      takeConverted();
    }
    if (!Chars.isDigit(first) || length > 2 || in.look() != '\'') {
      return;
    }
    take();
    if (first == '0' && length == 1) {
      int c = takeIfAny();
      if (c == '\\') {
        escape();
      } else if (c == '\'' && in.look() == '\'') {
        take();
      }
    } else if (!Chars.isAlphanumeric(in.look())) {
      quoted('\'');
    }
  }

  private int takeConverted() {
    int c = in.read();
    return append(conversions.isEmpty() ? c : conversions.getOrDefault(c, c));
  }

  private int takeIfAny() {
    return in.look() == Input.END ? Input.END : take();
  }

  private int take() {
    return append(in.read());
  }

  private int append(int c) {
    if (c != Input.END) {
      TextInput.append(m, text, c);
    }
    return c;
  }
}
