package dev.extenso.data;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a grid that lie below its titles and its header. */
final class GridRecords implements RawRows {
  private final Grid.Rows rows;
  private final int width;
  private int toSkip;
  private long line;

  GridRecords(Grid.Rows rows, int skipped, int width) {
    this.rows = rows;
    this.toSkip = skipped;
    this.width = width;
  }

  @Override
  public @Nullable Object @Nullable [] next() throws IOException {
    try {
      for (; toSkip > 0; toSkip--) {
        rows.next();
      }
      Row row = rows.next();
      if (row == null) {
        return null;
      } else if (row.width() != width) {
        throw DataTable.changed();
      }
      line = row.line();
      return row.values();
    } catch (DelimitedRows.Malformed checkedBefore) {
      throw DataTable.changed();
    }
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
