package dev.extenso.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A {@code :date}, {@code :dmy} or {@code :mdy} column, whose cells become ISO dates. */
final class DateColumn extends TableColumn {
  private @Nullable Cell needsDayFirst;
  private @Nullable Cell needsMonthFirst;
  private @Nullable Cell either;
  private @Nullable Cell timed;
  private boolean dayFirst;

  DateColumn(TableColumns table, int index, String name, ColumnChoice.Type type) {
    super(table, index, name, type);
  }

  @Override
  void see(long line, Object cell) {
    WrittenDate date = isScalar(cell) ? WrittenDate.parse(cell.toString()) : null;
    if (date == null) {
      refuse(
          line, cell, "a date", "write dates as 2026-01-31, 31/1/2026, 1/31/2026 or 31 Jan 2026.");
      return;
    }
    Cell here = new Cell(line, cell.toString());
    if (date.shortYear()) {
      error(
          here,
          Report.quote(here.text()) + " in " + label() + " does not say its century",
          "save the file with years of four digits.");
    } else if (type != ColumnChoice.Type.DATE
        && (type == ColumnChoice.Type.DMY ? date.dayFirst() : date.monthFirst()) == null) {
      refuse(
          line, cell, "a date in the order " + type.suffix(), "say :date to have the order found.");
    } else if (date.monthFirst() == null) {
      needsDayFirst = needsDayFirst == null ? here : needsDayFirst;
    } else if (date.dayFirst() == null) {
      needsMonthFirst = needsMonthFirst == null ? here : needsMonthFirst;
    } else if (either == null && !date.dayFirst().equals(date.monthFirst())) {
      either = here;
    }
    timed = timed == null && date.timed() ? here : timed;
  }

  @Override
  void decide() {
    dayFirst = type == ColumnChoice.Type.DMY || needsDayFirst != null;
    if (needsDayFirst != null && needsMonthFirst != null) {
      error(
          needsMonthFirst,
          Report.quote(needsMonthFirst.text())
              + " in "
              + label()
              + " has the month first, but "
              + Report.quote(needsDayFirst.text())
              + " on line "
              + needsDayFirst.line()
              + " has the day first",
          "write all the dates in one order.");
    } else if (type == ColumnChoice.Type.DATE
        && either != null
        && needsDayFirst == null
        && needsMonthFirst == null) {
      error(
          either,
          "in "
              + Report.quote(either.text())
              + " of "
              + label()
              + ", the day and the month could be either way round",
          "if the day comes first, pass "
              + option(ColumnChoice.Type.DMY)
              + "; if the month does, say :mdy instead.");
    }
    if (timed != null) {
      warn(timed, "the time of day is dropped from " + label(), "to keep it, say :text instead.");
    }
  }

  @Override
  Object convert(Object cell) {
    WrittenDate written = WrittenDate.parse(cell.toString());
    LocalDate date = written == null ? null : dayFirst ? written.dayFirst() : written.monthFirst();
    if (date == null) {
      throw new DateTimeException(cell.toString());
    }
    return date.toString();
  }

  @Override
  boolean holdsNumbers() {
    return false;
  }
}
