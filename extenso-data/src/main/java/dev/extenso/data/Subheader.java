package dev.extenso.data;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the row below a header is, judged by the columns that hold figures further down. */
enum Subheader {
  DATA,
  /** It has units over the figures, and nothing else. */
  UNITS,
  /** It has words over all the figures, but could still be data. */
  NAMES;

  /** As in {@code kWh/m2}. */
  private static final int LONGEST_UNIT = 6;

  /**
   * @param below the first rows below the header
   */
  static Subheader of(List<Row> below, Set<String> missing) {
    if (below.size() < 2) {
      return DATA;
    }
    Row row = below.get(0);
    boolean words = false;
    boolean onlyUnits = true;
    boolean marked = false;
    for (int i = 0; i < row.width(); i++) {
      String cell = row.cell(i);
      boolean figures = holdsFigures(below.subList(1, below.size()), i, missing);
      if (cell.isEmpty()) {
        marked |= !figures;
      } else if (Placeholders.includes(cell) || missing.contains(cell)) {
        onlyUnits &= cell.equals("-");
      } else if (Numeral.isFigure(cell) || (figures && standsForFigure(cell, missing))) {
        return DATA;
      } else {
        boolean bracketed =
            (cell.startsWith("(") && cell.endsWith(")"))
                || (cell.startsWith("[") && cell.endsWith("]"));
        words |= figures;
        marked |= bracketed;
        onlyUnits &= bracketed || (figures && cell.length() <= LONGEST_UNIT);
      }
    }
    return !words ? DATA : onlyUnits && marked ? UNITS : NAMES;
  }

  private static boolean standsForFigure(String cell, Set<String> missing) {
    return missing.contains(cell)
        || Placeholders.includes(cell)
        || Numeral.isDressed(cell)
        || cell.toLowerCase(Locale.ROOT).replace("-", "").startsWith("inf");
  }

  private static boolean holdsFigures(List<Row> rows, int column, Set<String> missing) {
    boolean any = false;
    for (Row row : rows) {
      String cell = column < row.width() ? row.cell(column) : "";
      if (Numeral.isFigure(cell)) {
        any = true;
      } else if (!cell.isEmpty() && !standsForFigure(cell, missing)) {
        return false;
      }
    }
    return any;
  }
}
