package dev.extenso.cli.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The first pass over a CSV or TSV file: checks every row and decides each column's type. */
final class DelimitedSurvey {
  private static final String HEADER_HELP =
      "pass --no-header if this row is data, or --header if it names the columns.";

  private final DataBytes input;
  private final Dialect dialect;
  private final Header header;
  private final Report report;
  private final List<ColumnProfile> columns = new ArrayList<>();

  /** The header's cells, for as long as it is in doubt. */
  private final Set<String> names = new HashSet<>();

  private DelimitedSurvey(DataBytes input, Dialect dialect, Header header, Report report) {
    this.input = input;
    this.dialect = dialect;
    this.header = header;
    this.report = report;
  }

  static DataTable read(DataBytes input, String sample, Header header, Report report)
      throws IOException {
    Dialect dialect = Dialect.detect(sample, input.hasExtension("tsv", "tab"));
    if (dialect.separator() == '\t') {
      dialect = withoutStrayQuotes(input, dialect, report);
    }
    try {
      return new DelimitedSurvey(input, dialect, header, report).run(dialect.sample(sample));
    } catch (DelimitedRows.Malformed row) {
      throw report.reject(
          dialect.place(row.line, row.cell),
          String.valueOf(row.getMessage()),
          row.cell == DelimitedRows.WIDEST
              ? null
              : "put the whole cell in quotes and double each quote inside: \"a \"\"b\"\" c\".");
    }
  }

  /** Spreadsheets quote cells between tabs, and most other programs do not. */
  private static Dialect withoutStrayQuotes(DataBytes input, Dialect dialect, Report report)
      throws IOException {
    try (DelimitedRows rows = new DelimitedRows(input.open("reading"), dialect)) {
      Row row;
      do {
        row = rows.next();
      } while (row != null);
      return dialect;
    } catch (DelimitedRows.Malformed row) {
      report.warn(
          dialect.place(row.line, row.cell),
          row.getMessage() + ", so all quotes in this file are read as text",
          null);
      return new Dialect('\t', false, dialect.declared());
    }
  }

  private DataTable run(List<Row> sample) throws IOException {
    int titles = Titles.count(sample, header);
    if (titles > 0) {
      Row title = sample.get(0);
      report.note(
          title.line(),
          "skipped the title "
              + Report.quote(title.cell(0))
              + "; the table starts on line "
              + sample.get(titles).line());
    }
    DecodedText text = input.open("checking");
    try (DelimitedRows rows = new DelimitedRows(text, dialect)) {
      for (int i = 0; i < titles; i++) {
        rows.next();
      }
      Row first = rows.next();
      if (first == null) {
        throw report.rejectAsEmpty();
      }
      int width = width(first, sample.subList(Math.min(titles + 1, sample.size()), sample.size()));
      checkRows(first, width, rows);
      report.checkEncoding(text);
      return new DelimitedTable(
          input, dialect, titles + (header == Header.ABSENT ? 0 : 1), types(first));
    }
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

  private void checkRows(Row first, int width, DelimitedRows rows) throws IOException {
    for (int i = 0; i < Math.min(width, first.width()); i++) {
      columns.add(new ColumnProfile(i));
    }
    if (header == Header.AUTO) {
      checkNames(first);
    }
    Row last = null;
    for (Row row = header == Header.ABSENT ? first : rows.next(); row != null; row = rows.next()) {
      if (row.width() != width || row.extent() > first.width()) {
        ragged(row, first, width);
      } else {
        add(row, first);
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

  private void add(Row row, Row first) {
    for (int i = 0; i < columns.size(); i++) {
      String cell = row.cell(i);
      columns.get(i).add(row.line(), cell);
      if (names.contains(cell)) {
        looksLikeData(first, first.cells().indexOf(cell), "comes again on line " + row.line());
        names.clear();
      }
    }
  }

  private void looksLikeData(Row first, int cell, String why) {
    report.error(
        dialect.place(first.line(), cell),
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
    report.error(
        dialect.place(row.line(), Math.min(expected, row.width())),
        "this row has " + Report.count(row.width(), "cell") + ", but " + model + expected,
        row.width() > expected
            ? "a cell that holds " + dialect.separatorName() + " needs double quotes around it."
            : "every row needs all its cells, with "
                + dialect.separatorName()
                + " between them;"
                + " a cell may be empty.");
  }

  private boolean[] types(Row first) {
    int arity = columns.size();
    while (header != Header.ABSENT && arity > first.extent() && columns.get(arity - 1).isEmpty()) {
      arity--;
    }
    Numeral mark = decimalMark();
    boolean[] numeric = new boolean[arity];
    for (int i = 0; i < arity; i++) {
      numeric[i] = columns.get(i).isNumeric(mark, dialect, report);
    }
    return numeric;
  }

  /** What decides {@code 1.250} and {@code 1,250} in a column that has no clearer number. */
  private Numeral decimalMark() {
    boolean points = dialect.separator() == ',';
    boolean commas = false;
    for (ColumnProfile column : columns) {
      points |= column.proves(Numeral.POINT);
      commas |= column.proves(Numeral.COMMA) && dialect.separator() != ',';
    }
    if (points == commas) {
      return points ? Numeral.NONE : dialect.separator() == ';' ? Numeral.COMMA : Numeral.POINT;
    }
    return points ? Numeral.POINT : Numeral.COMMA;
  }
}
