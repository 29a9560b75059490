package dev.extenso.data;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A CSV or TSV file. */
final class DelimitedGrid implements Grid {
  private final DataBytes input;
  private final Dialect dialect;
  private @Nullable DecodedText latest;

  private DelimitedGrid(DataBytes input, Dialect dialect) {
    this.input = input;
    this.dialect = dialect;
  }

  static DataTable read(DataBytes input, String sample, ReadOptions options, Report report)
      throws IOException {
    Dialect dialect = Dialect.detect(sample, input.hasExtension("tsv", "tab"));
    if (dialect.separator() == '\t') {
      dialect = withoutStrayQuotes(input, dialect, report);
    }
    DelimitedGrid grid = new DelimitedGrid(input, dialect);
    try {
      DataTable table = new GridSurvey(grid, options, report).run(dialect.sample(sample));
      report.checkEncoding(Objects.requireNonNull(grid.latest));
      grid.latest = null;
      return table;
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

  @Override
  public Rows open(String verb) throws IOException {
    DecodedText text = input.open(verb);
    latest = verb.equals(GridSurvey.VERB) ? text : latest;
    return new DelimitedRows(text, dialect);
  }

  @Override
  public Report.Place place(long line, int cell) {
    return dialect.place(line, cell);
  }

  @Override
  public Dialect dialect() {
    return dialect;
  }
}
