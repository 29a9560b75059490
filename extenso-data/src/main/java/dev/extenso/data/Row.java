package dev.extenso.data;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a grid. Cells are trimmed, unless they were quoted.
 *
 * @param figures which cells the file marks as numbers, if it marks any
 */
record Row(long line, List<String> cells, @Nullable BitSet figures) {
  /** The cells as {@link RawRows} gives them. */
  @Nullable Object[] values() {
    @Nullable Object[] values = new Object[cells.size()];
    for (int i = 0; i < values.length; i++) {
      String cell = cells.get(i);
      values[i] =
          cell.isEmpty() ? null : figures != null && figures.get(i) ? new MarkedNumber(cell) : cell;
    }
    return values;
  }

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
