package dev.extenso.builtins.io;

import dev.extenso.term.Oversight;
import java.util.ArrayList;
import java.util.List;

/** The output of one {@code format/2}, with the padding that its column stops ask for. */
final class Columns {
  private record Fill(int offset, int character) {}

  private final StringBuilder text = new StringBuilder();
  private final List<Fill> fills = new ArrayList<>();
  private int column;
  private int lastStop;

  Columns(int column) {
    this.column = column;
  }

  int column() {
    return column;
  }

  int length() {
    return text.length();
  }

  int lastStop() {
    return lastStop;
  }

  void add(String more) {
    for (int i = 0; i < more.length(); i++) {
      Oversight.pace(i);
      char c = more.charAt(i);

      column = Character.isLowSurrogate(c) ? column : Stream.columnAfter(column, c);
    }
    text.append(more);
  }

  /** Marks a place where the next stop may insert this character. */
  void fill(int character) {
    fills.add(new Fill(text.length(), character));
  }

  /**
   * Pads the text since the last stop to reach a column. What is left over goes to the middle fill
   * and those after it.
   */
  void stop(int target) {
    if (fills.isEmpty()) {
      fill(' ');
    }
    int padding = Math.max(0, target - column);
    int count = fills.size();
    for (int i = count - 1; i >= 0; i--) {
      Oversight.pace(i);
      int width = padding / count + (Math.floorMod(i - count / 2, count) < padding % count ? 1 : 0);
      text.insert(fills.get(i).offset, Character.toString(fills.get(i).character).repeat(width));
    }
    fills.clear();
    // Text that overran this stop pushes the later stops of its line along.
    column = target;
    lastStop = target;
  }

  String text() {
    return text.toString();
  }
}
