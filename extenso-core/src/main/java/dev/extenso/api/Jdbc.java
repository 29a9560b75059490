package dev.extenso.api;

import java.sql.Clob;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Database results as predicates. Only this class needs the module {@code java.sql}. */
public final class Jdbc {
  private Jdbc() {}

  /**
   * Reads the remaining rows at once, as a table with an argument for each column. SQL's {@code
   * NULL} is the atom {@code null}, dates and times are atoms in ISO 8601 form, and binary data is
   * a list of bytes. The caller closes the result.
   */
  @SuppressWarnings("exports") // Whoever has a ResultSet to pass already reads java.sql.
  public static JavaPredicate rows(ResultSet result) throws SQLException {
    int columns = result.getMetaData().getColumnCount();
    List<Value[]> rows = new ArrayList<>();
    while (result.next()) {
      Value[] row = new Value[columns];
      for (int i = 0; i < columns; i++) {
        row[i] = cell(result, i + 1);
      }
      rows.add(row);
    }
    return JavaPredicate.rows(columns, rows);
  }

  private static Value cell(ResultSet result, int column) throws SQLException {
    Object cell = result.getObject(column);
    if (cell instanceof Timestamp stamp) {
      return Value.of(stamp.toLocalDateTime());
    } else if (cell instanceof Date date) {
      return Value.of(date.toLocalDate());
    } else if (cell instanceof Time time) {
      return Value.of(time.toLocalTime());
    } else if (cell instanceof Clob text) {
      return Value.of(text.getSubString(1, Math.toIntExact(text.length())));
    } else if (cell instanceof java.sql.Array array) {
      return Value.of(array.getArray());
    } else if (cell instanceof byte[] || cell instanceof java.sql.Blob) {
      byte[] bytes = result.getBytes(column);
      return Value.of(IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xff).toArray());
    }
    return Value.of(cell);
  }
}
