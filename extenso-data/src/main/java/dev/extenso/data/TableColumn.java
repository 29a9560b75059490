package dev.extenso.data;

import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One column: it sees every cell, settles how they are read, and then converts them. */
abstract class TableColumn {
  /** How many distinct numerals are kept, to compare with those of other columns. */
  private static final int SAMPLED = 1024;

  record Cell(long line, String text) {}

  final TableColumns table;
  final int index;

  /** Empty if the file gives it none. */
  final String name;

  final ColumnChoice.Type type;

  /** The first cells that spell a number. */
  final Set<String> numerals = new HashSet<>();

  private long filled;
  private @Nullable Cell invisible;

  TableColumn(TableColumns table, int index, String name, ColumnChoice.Type type) {
    this.table = table;
    this.index = index;
    this.name = name;
    this.type = type;
  }

  /** Sees a cell that is not missing. */
  abstract void see(long line, Object cell);

  /** Decides how the cells are read, and reports what is wrong or doubtful. */
  abstract void decide();

  abstract Object convert(Object cell);

  /** Whether a cell that spells a number becomes one. */
  abstract boolean holdsNumbers();

  /** Whether this column shows that the file's decimal mark is the given one. */
  boolean proves(Numeral mark) {
    return false;
  }

  /** Whether it has been reported as numbers that are read as text. */
  boolean isSpoiled() {
    return false;
  }

  final void add(long line, @Nullable Object[] row) {
    Object cell = cellIn(row);
    if (cell == null) {
      return;
    }
    filled++;
    see(line, cell);
    if (numeralsAreComplete() && spellsNumber(cell)) {
      numerals.add(cell.toString());
    }
    if (invisible == null && cell instanceof String text && invisibleAt(text) >= 0) {
      invisible = new Cell(line, text);
    }
  }

  final void settle() {
    decide();
    if (invisible != null && convertsToText()) {
      String text = invisible.text();
      warn(
          invisible,
          label()
              + " holds a no-break or invisible space (U+"
              + HexFormat.of().withUpperCase().toHexDigits(text.charAt(invisibleAt(text)))
              + ") in "
              + Report.quote(text)
              + ", which does not match what is typed",
          "if it is not meant, take it out of the file.");
    }
  }

  private boolean convertsToText() {
    return type == ColumnChoice.Type.GUESS || type == ColumnChoice.Type.TEXT;
  }

  /** This column's cell, or null if it is empty or stands for a missing value. */
  final @Nullable Object cellIn(@Nullable Object[] row) {
    Object cell = index < row.length ? row[index] : null;
    Set<String> missing = table.options.missing();
    if (cell == null
        || (!missing.isEmpty() && isScalar(cell) && missing.contains(cell.toString()))) {
      return null;
    }
    return !convertsToText() && cell instanceof String text && text.isBlank() ? null : cell;
  }

  final Object valueIn(@Nullable Object[] row) {
    Object cell = cellIn(row);
    return cell == null ? DataTable.NULL : convert(cell);
  }

  final long filled() {
    return filled;
  }

  final boolean hasEmptyCells() {
    return filled < table.rows();
  }

  final boolean numeralsAreComplete() {
    return numerals.size() < SAMPLED;
  }

  /** The name, or else the position. */
  final String title() {
    return name.isEmpty() ? String.valueOf(index + 1) : name;
  }

  final String label() {
    return "column " + (name.isEmpty() ? title() : Report.quote(name));
  }

  /** The option that gives this column a type, and leaves the others as they are. */
  final String option(ColumnChoice.Type wanted) {
    return table.option(this, wanted);
  }

  final void warn(Cell cell, String message, @Nullable String help) {
    table.report.warn(table.places.of(cell.line(), index), message, help);
  }

  final void warnOfDates(Cell cell) {
    warn(
        cell,
        label()
            + " holds dates such as "
            + Report.quote(cell.text())
            + ", which are read as text and do not sort by time",
        "for YYYY-MM-DD, pass " + option(ColumnChoice.Type.DATE));
  }

  final void error(Cell cell, String message, @Nullable String help) {
    table.report.error(table.places.of(cell.line(), index), message, help);
  }

  /** Reports a cell that is not of the column's declared type. */
  final void refuse(long line, Object cell, String wanted, String otherwise) {
    String text = isScalar(cell) ? cell.toString() : "[...]";
    error(
        new Cell(line, text),
        Report.quote(text) + " in " + label() + " is not " + wanted,
        text.equalsIgnoreCase(name)
            ? "this row repeats the header: take it out of the file."
            : Placeholders.includes(text) ? Placeholders.advice(text) : otherwise);
  }

  static boolean isScalar(Object cell) {
    return cell instanceof String || cell instanceof MarkedNumber;
  }

  private static boolean spellsNumber(Object cell) {
    return cell instanceof MarkedNumber
        || (cell instanceof String text
            && !text.isEmpty()
            && !Character.isLetter(text.charAt(0))
            && Numeral.of(text) != Numeral.NONE);
  }

  static boolean isInvisible(char c) {
    return c >= 0xA0
        && (c == 0xA0 || c == 0x2007 || c == 0x202F || c == 0x200B || c == 0x2060 || c == 0xFEFF);
  }

  private static int invisibleAt(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (isInvisible(text.charAt(i))) {
        return i;
      }
    }
    return -1;
  }
}
