package dev.extenso.data;

import java.io.IOException;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A data file that has been checked from end to end, and can now be read as tuples.
 *
 * @param columns one for each argument
 */
record DataTable(String name, List<TableColumn> columns, RawRows.Source source) {
  /** What an empty cell or a missing value becomes. */
  static final String NULL = "null";

  /** A later pass met something that the first did not. */
  static IOException changed() {
    return new IOException("it changed while it was being read");
  }

  int arity() {
    return columns.size();
  }

  /** The arguments of a row's fact. A String stands for an atom. */
  List<Object> tuple(@Nullable Object[] cells) throws IOException {
    Object[] values = new Object[columns.size()];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = columns.get(i).valueIn(cells);
      }
    } catch (NumberFormatException | DateTimeException checkedBefore) {
      throw changed();
    }
    return Arrays.asList(values);
  }

  String columnNames() {
    return TableColumns.listed(columns.stream().map(TableColumn::title).toList());
  }
}
