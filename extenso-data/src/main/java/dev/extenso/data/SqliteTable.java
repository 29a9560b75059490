package dev.extenso.data;

import dev.extenso.data.spi.Databases;
import dev.extenso.extras.Extras;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table or a view of a SQLite database. */
final class SqliteTable {
  private final DataBytes input;
  private final Databases databases;
  private String table = "";
  private final List<String> names = new ArrayList<>();

  /** The first row with bytes in it, for each column that has any. */
  private final Map<Integer, Long> blobs = new HashMap<>();

  private SqliteTable(DataBytes input) throws IOException {
    this.input = input;
    this.databases =
        Extras.create(
            Databases.class,
            "dev.extenso.data.sqlite.ReadOnlyDatabases",
            "sqlite-jdbc",
            "org.sqlite.JDBC");
  }

  static DataTable read(DataBytes input, @Nullable String part, ReadOptions options, Report report)
      throws IOException {
    SqliteTable source = new SqliteTable(input);
    source.table = source.choose(part, report);
    DataTable table;
    try (Pass rows = source.rows("checking")) {
      source.names.addAll(rows.names);
      TableColumns columns =
          new TableColumns(rows.names, 1, null, Report.Place::cell, options, report);
      columns.addAll(rows);
      table = columns.settle(source::rows);
    }
    for (TableColumn column : table.columns()) {
      Long row = source.blobs.get(column.index);
      if (row != null && column.type == ColumnChoice.Type.GUESS) {
        report.warn(
            Report.Place.cell(row, column.index),
            column.label() + " holds bytes, which are read as hexadecimal text",
            "leave it out with --columns, or say :text there.");
      }
    }
    return table;
  }

  private String choose(@Nullable String part, Report report) throws IOException {
    List<String> tables = new ArrayList<>();
    try (Pass rows =
        new Pass(
            "reading",
            "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND substr(name, 1, 7) <> 'sqlite_'")) {
      for (@Nullable Object[] row = rows.next(); row != null; row = rows.next()) {
        tables.add(String.valueOf(row[0]));
      }
    }
    if (part == null && tables.size() == 1) {
      return tables.get(0);
    }
    return tables.get(Parts.find(part, tables, "table", report));
  }

  private Pass rows(String verb) throws IOException {
    Pass rows = new Pass(verb, "SELECT * FROM \"" + table.replace("\"", "\"\"") + "\"");
    if (!names.isEmpty() && !names.equals(rows.names)) {
      rows.close();
      throw DataTable.changed();
    }
    return rows;
  }

  private final class Pass implements RawRows {
    final List<String> names = new ArrayList<>();
    private final String verb;
    private final DataBytes.OnDisk file = input.onDisk();
    private @Nullable Connection connection;
    private final ResultSet results;
    private long row;

    /** What the check threw while SQLite was at work, which it cannot pass through. */
    private @Nullable RuntimeException stopped;

    Pass(String verb, String query) throws IOException {
      this.verb = verb;
      try {
        connection = databases.open(file.path(), this::mustStop);
        results = connection.createStatement().executeQuery(query);
        for (int i = 1; i <= results.getMetaData().getColumnCount(); i++) {
          names.add(Encodings.composed(results.getMetaData().getColumnLabel(i)));
        }
      } catch (SQLException failure) {
        close();
        throw explain(failure);
      }
    }

    private boolean mustStop() {
      try {
        input.progress().check();
      } catch (RuntimeException limit) {
        stopped = limit;
      }
      return stopped != null;
    }

    private IOException explain(SQLException failure) {
      if (stopped != null) {
        throw stopped;
      }
      return new IOException(
          String.valueOf(failure.getMessage()).replaceFirst("^\\[\\w+] ", ""), failure);
    }

    @Override
    public @Nullable Object @Nullable [] next() throws IOException {
      try {
        if (!results.next()) {
          return null;
        }
        input.progress().counted(verb, input.name(), ++row);
        @Nullable Object[] cells = new Object[names.size()];
        for (int i = 0; i < cells.length; i++) {
          cells[i] = cell(results.getObject(i + 1), i);
        }
        return cells;
      } catch (SQLException failure) {
        throw explain(failure);
      }
    }

    private @Nullable Object cell(@Nullable Object value, int column) {
      if (value instanceof byte[] bytes) {
        blobs.putIfAbsent(column, row);
        return HexFormat.of().formatHex(bytes);
      } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
        return new MarkedNumber(number.toString());
      }
      return value == null ? null : Encodings.composed(value.toString());
    }

    @Override
    public long line() {
      return row;
    }

    @Override
    public void close() throws IOException {
      try (file) {
        if (connection != null) {
          connection.close();
        }
      } catch (SQLException failure) {
        throw explain(failure);
      }
    }
  }
}
