package dev.extenso.data;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The first pass over a grid: finds the table, checks every row and decides each column's type. */
final class GridSurvey {
  static final String VERB = "checking";

  private static final String HEADER_HELP =
      "pass --no-header if this row is data, or --header if it names the columns.";

  private final Grid grid;
  private final ReadOptions options;
  private final Header header;
  private final Report report;

  /** The header's cells, for as long as it is in doubt. */
  private final Set<String> names = new HashSet<>();

  GridSurvey(Grid grid, ReadOptions options, Report report) {
    this.grid = grid;
    this.options = options;
    this.header = options.header();
    this.report = report;
  }

  /**
   * @param sample the first rows
   */
  DataTable run(List<Row> sample) throws IOException {
    int titles = headerAt(sample);
    if (titles > 0) {
      Row title = sample.get(0);
      report.note(
          title.line(),
          "skipped the title "
              + Report.quote(title.cell(0))
              + "; the table starts on line "
              + sample.get(titles).line());
    }
    try (Grid.Rows rows = grid.open(VERB)) {
      for (int i = 0; i < titles; i++) {
        rows.next();
      }
      Row first = rows.next();
      if (first == null) {
        throw report.rejectAsEmpty();
      }
      List<Row> below = sample.subList(Math.min(titles + 1, sample.size()), sample.size());
      int width = width(first, below);
      boolean units = header != Header.ABSENT && skipsUnits(below);
      if (units) {
        rows.next();
      }
      List<String> given =
          header == Header.ABSENT ? Collections.nCopies(first.width(), "") : first.cells();
      TableColumns columns =
          new TableColumns(
              given.subList(0, Math.min(width, first.width())),
              first.line(),
              grid.dialect(),
              grid::place,
              options,
              report);
      checkRows(first, width, rows, columns);
      if (header != Header.ABSENT) {
        columns.dropUnused();
      }
      int skipped = titles + (header == Header.ABSENT ? 0 : units ? 2 : 1);
      Grid source = grid;
      return columns.settle(verb -> new GridRecords(source.open(verb), skipped, width));
    }
  }

  /** Names that were asked for find their header, even below one that groups the columns. */
  private int headerAt(List<Row> sample) {
    int titles = Titles.count(sample, header);
    for (int at = titles;
        header != Header.ABSENT && at < Math.min(sample.size(), Titles.MOST);
        at++) {
      List<String> cells = sample.get(at).cells();
      if (options.choices().stream()
          .noneMatch(choice -> TableColumns.find(choice.name(), cells).isEmpty())) {
        return at;
      }
    }
    return titles;
  }

  private boolean skipsUnits(List<Row> below) {
    Subheader kind = Subheader.of(below, options.missing());
    boolean skips = kind == Subheader.UNITS && header == Header.AUTO;
    if (kind != Subheader.DATA) {
      report.note(
          below.get(0).line(),
          skips
              ? "skipped this row of units; --header keeps it"
              : "this row looks like a second header or a row of units, and is read as data; if it is one, take it out");
    }
    return skips;
  }

  /** The header's width, unless the rows all differ from it by separators at the end. */
  private int width(Row first, List<Row> below) {
    if (header == Header.ABSENT || below.isEmpty()) {
      return first.width();
    }
    int width = below.get(0).width();
    for (Row row : below) {
      if (row.width() != width || row.extent() > first.width() || width < first.extent()) {
        return first.width();
      }
    }
    return width;
  }

  private void checkRows(Row first, int width, Grid.Rows rows, TableColumns columns)
      throws IOException {
    if (header == Header.AUTO && !isNamedByChoices(first)) {
      checkNames(first);
    }
    Row last = null;
    for (Row row = header == Header.ABSENT ? first : rows.next(); row != null; row = rows.next()) {
      if (row.width() != width || row.extent() > first.width()) {
        ragged(row, first, width);
      } else {
        compare(row, first);
        columns.add(row.line(), row.values());
      }
      last = row;
    }
    if (last == null) {
      report.warn(
          Report.Place.start(first.line()),
          "there are no rows below the header",
          header == Header.AUTO ? "pass --no-header if this row is data." : null);
    } else if (last.cell(0).equalsIgnoreCase("total")
        || last.cell(0).equalsIgnoreCase("grand total")) {
      report.warn(
          Report.Place.start(last.line()),
          "the last row looks like a total, and is loaded like any other",
          "delete it if it is not a fact.");
    }
  }

  /** A row that holds a name that was asked for is the header. A number may be a position. */
  private boolean isNamedByChoices(Row first) {
    return options.choices().stream()
        .anyMatch(
            choice ->
                Numeral.of(choice.name()) == Numeral.NONE
                    && !TableColumns.find(choice.name(), first.cells()).isEmpty());
  }

  private void checkNames(Row first) {
    for (int i = 0; i < first.width(); i++) {
      if (Numeral.isFigure(first.cell(i))) {
        looksLikeData(first, i, "is not a name");
        return;
      }
    }
    names.addAll(first.cells());
    names.remove("");
  }

  /** Looks for the header's cells further down. */
  private void compare(Row row, Row first) {
    if (header != Header.ABSENT && first.width() > 1 && row.cells().equals(first.cells())) {
      String message = "this row repeats the header";
      if (names.isEmpty()) {
        report.warn(
            Report.Place.start(row.line()),
            message + ", and is read as data",
            "delete it if it is not a fact.");
      } else {
        report.error(
            Report.Place.start(row.line()),
            message,
            "delete it; or if the first row is data too, pass --no-header.");
      }
      return;
    }
    for (int i = 0; i < row.width() && !names.isEmpty(); i++) {
      if (names.contains(row.cell(i))) {
        looksLikeData(
            first, first.cells().indexOf(row.cell(i)), "comes again on line " + row.line());
        names.clear();
      }
    }
  }

  private void looksLikeData(Row first, int cell, String why) {
    report.error(
        grid.place(first.line(), cell),
        "the first row looks like data, not a header: "
            + Report.quote(first.cell(cell))
            + " "
            + why,
        HEADER_HELP);
  }

  private void ragged(Row row, Row first, int width) {
    boolean likeOthers = width == first.width() || row.width() == width;
    int expected = likeOthers ? first.width() : width;
    String model =
        !likeOthers
            ? "the others have "
            : header == Header.ABSENT ? "the first has " : "the header has ";
    String separator = grid.dialect().separatorName();
    report.error(
        grid.place(row.line(), Math.min(expected, row.width())),
        "this row has " + Report.count(row.width(), "cell") + ", but " + model + expected,
        row.width() > expected
            ? "a cell that holds " + separator + " needs double quotes around it."
            : "every row needs all its cells, with "
                + separator
                + " between them; a cell may be empty.");
  }
}
