package dev.extenso.data;

import java.util.List;

/** Finds the rows above a table that are not part of it: a title, or the details of an export. */
final class Titles {
  static final int MOST = 20;

  private Titles() {}

  /** How many of a file's first rows are titles. In doubt, none: a bad row is then reported. */
  static int count(List<Row> rows, Header header) {
    int widest = 0;
    for (int count = 0; count <= MOST && count < rows.size(); count++) {
      Row row = rows.get(count);
      if (count > 0 && row.extent() > widest && startsTable(rows, count, widest, header)) {
        return count;
      }
      widest = Math.max(widest, row.extent());
    }
    return 0;
  }

  private static boolean startsTable(List<Row> rows, int start, int titleExtent, Header header) {
    Row first = rows.get(start);
    List<Row> table = rows.subList(start, rows.size());
    int agreeing = 0;
    for (Row row : table) {
      agreeing += row.width() == first.width() ? 1 : 0;
    }
    if (agreeing * 2 <= table.size()) {
      return false;
    }
    Row above = rows.get(start - 1);
    boolean padded = above.width() >= first.width();
    boolean apart = isApart(above, first) && !(table.size() > 1 && isApart(first, table.get(1)));
    if (header == Header.ABSENT) {
      return !padded && titleExtent == 1 && (apart || above.cell(0).startsWith("#"));
    }
    boolean names = first.cells().stream().noneMatch(Numeral::isFigure);
    if (titleExtent > 1) {
      return apart && names && table.size() > 1 && (start == 1 || first.extent() > 2);
    } else if (padded) {
      boolean plain = start == 1 || first.extent() > 2 || above.cell(0).startsWith("#");
      return names && (apart || (plain && table.size() > 1));
    }
    return apart || (table.size() > 1 && (start < table.size() || above.cell(0).startsWith("#")));
  }

  /** Whether a blank row lies between two rows. */
  private static boolean isApart(Row upper, Row lower) {
    long end = upper.line();
    for (String cell : upper.cells()) {
      end += cell.chars().filter(c -> c == '\n').count();
    }
    return lower.line() > end + 1;
  }
}
