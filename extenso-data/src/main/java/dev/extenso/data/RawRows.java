package dev.extenso.data;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a table, before their columns are chosen and converted. */
interface RawRows extends Closeable {
  /** Starts passes. */
  interface Source {
    /** Progress is shown under the given verb. */
    RawRows open(String verb) throws IOException;
  }

  /**
   * The next row, or null after the last. A cell is null if it is empty, or else a String, a {@link
   * MarkedNumber}, or the List or Map of nested JSON.
   */
  @Nullable Object @Nullable [] next() throws IOException;

  /** Where the latest row starts: its line, or its row in a sheet or a database's table. */
  long line();
}
