package dev.extenso.cli.data;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A data file that has been checked from end to end, and can now be read as tuples. */
interface DataTable {
  /** What an empty cell or a missing value becomes. */
  String NULL = "null";

  /** One pass over the tuples. */
  interface Cursor extends Closeable {
    /** The next tuple, or null after the last. A String stands for an atom. */
    @Nullable List<Object> next() throws IOException;
  }

  int arity();

  Cursor open() throws IOException;

  /** The second pass met something that the first did not. */
  static IOException changed() {
    return new IOException("it changed while it was being read");
  }
}
