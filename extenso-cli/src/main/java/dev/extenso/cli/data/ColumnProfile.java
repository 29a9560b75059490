package dev.extenso.cli.data;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** What the cells of one column look like, and from that whether it holds numbers. */
final class ColumnProfile {
  /** Only so many cells are tested for amounts with units and the like, which is slow. */
  private static final int INSPECTED = 200;

  private record Cell(long line, String text) {}

  private final int index;
  private final Map<Numeral, Cell> firstOfKind = new EnumMap<>(Numeral.class);
  private long filled;
  private long words;

  ColumnProfile(int index) {
    this.index = index;
  }

  void add(long line, String cell) {
    if (cell.isEmpty()) {
      return;
    }
    Numeral kind = Numeral.of(cell);
    if (kind == Numeral.NONE && words < INSPECTED && Numeral.isDressed(cell)) {
      kind = Numeral.DRESSED;
    }
    filled++;
    words += kind == Numeral.NONE ? 1 : 0;
    if (!has(kind)) {
      firstOfKind.put(kind, new Cell(line, cell));
    }
  }

  boolean isEmpty() {
    return filled == 0;
  }

  /** Whether this column shows that the file's decimal mark is the given one. */
  boolean proves(Numeral mark) {
    return has(mark) && !has(Numeral.NONE) && !has(Numeral.DRESSED) && !has(Numeral.CODE);
  }

  /**
   * Whether every filled cell is a number. Warns if not, where most cells are.
   *
   * @param mark the decimal mark of the file as a whole, POINT or COMMA, or NONE if it has none
   */
  boolean isNumeric(Numeral mark, Dialect dialect, Report report) {
    if (has(Numeral.CODE) || words * 2 > filled) {
      return false;
    }
    boolean points = has(Numeral.POINT) || (mark == Numeral.POINT && !has(Numeral.COMMA));
    boolean commas =
        dialect.separator() != ',' && !points && (has(Numeral.COMMA) || mark == Numeral.COMMA);
    if (has(Numeral.NONE) || has(Numeral.DRESSED)) {
      return obstacle(
          has(Numeral.NONE) ? Numeral.NONE : Numeral.DRESSED,
          "is not a plain number",
          "for numbers, leave missing values empty, and drop units and thousands separators.",
          dialect,
          report);
    } else if (!commas && has(Numeral.COMMA)) {
      return obstacle(
          Numeral.COMMA,
          dialect.separator() == ','
              ? "has a comma, which is not a decimal mark between commas"
              : "has a decimal comma where other cells have a point",
          "for numbers, write decimal points throughout.",
          dialect,
          report);
    }
    boolean doubtfulPoint = !points && has(Numeral.POINT_OR_THOUSANDS);
    if (doubtfulPoint || (!commas && has(Numeral.COMMA_OR_THOUSANDS))) {
      return obstacle(
          doubtfulPoint ? Numeral.POINT_OR_THOUSANDS : Numeral.COMMA_OR_THOUSANDS,
          "may have a decimal mark or a thousands separator",
          "for numbers, save the file with decimal points, commas between cells and no thousands"
              + " separators.",
          dialect,
          report);
    }
    return true;
  }

  private boolean obstacle(Numeral kind, String why, String help, Dialect dialect, Report report) {
    Cell cell = Objects.requireNonNull(firstOfKind.get(kind));
    report.warn(
        dialect.place(cell.line(), index),
        "column "
            + (index + 1)
            + " is read as atoms, because "
            + Report.quote(cell.text())
            + " "
            + why,
        help);
    return false;
  }

  private boolean has(Numeral kind) {
    return firstOfKind.containsKey(kind);
  }
}
