package dev.extenso.data;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows of cells, among which a table has yet to be found: a delimited text, or a sheet. */
interface Grid {
  /** One pass over the rows that are not blank. */
  interface Rows extends Closeable {
    /** The next row, or null after the last. */
    @Nullable Row next() throws IOException;
  }

  Rows open(String verb) throws IOException;

  Report.Place place(long line, int cell);

  Dialect dialect();
}
