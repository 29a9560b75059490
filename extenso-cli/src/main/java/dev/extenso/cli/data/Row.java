package dev.extenso.cli.data;

import java.util.List;

/** A row of a delimited file. Cells are trimmed, unless they were quoted. */
record Row(long line, List<String> cells) {
  int width() {
    return cells.size();
  }

  String cell(int index) {
    return cells.get(index);
  }

  /** The width without the empty cells at the end; 0 for a blank row. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isEmpty()) {
      extent--;
    }
    return extent;
  }
}
