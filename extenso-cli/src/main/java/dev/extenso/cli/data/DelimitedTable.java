package dev.extenso.cli.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A CSV or TSV file whose layout and column types are known. */
final class DelimitedTable implements DataTable {
  private final DataBytes input;
  private final Dialect dialect;
  private final int skipped;
  private final boolean[] numeric;

  /**
   * @param skipped how many rows of titles and column names come before the data
   */
  DelimitedTable(DataBytes input, Dialect dialect, int skipped, boolean[] numeric) {
    this.input = input;
    this.dialect = dialect;
    this.skipped = skipped;
    this.numeric = numeric;
  }

  @Override
  public int arity() {
    return numeric.length;
  }

  @Override
  public Cursor open() throws IOException {
    DelimitedRows rows = new DelimitedRows(input.open("loading"), dialect);
    return new Cursor() {
      private int toSkip = skipped;

      @Override
      public @Nullable List<Object> next() throws IOException {
        try {
          for (; toSkip > 0; toSkip--) {
            rows.next();
          }
          Row row = rows.next();
          return row == null ? null : tuple(row);
        } catch (DelimitedRows.Malformed | NumberFormatException checkedBefore) {
          throw DataTable.changed();
        }
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  private List<Object> tuple(Row row) throws IOException {
    if (row.width() < numeric.length || row.extent() > numeric.length) {
      throw DataTable.changed();
    }
    Object[] values = new Object[numeric.length];
    for (int i = 0; i < values.length; i++) {
      String cell = row.cell(i);
      values[i] = cell.isEmpty() ? NULL : numeric[i] ? Numeral.value(cell) : cell;
    }
    return Arrays.asList(values);
  }
}
