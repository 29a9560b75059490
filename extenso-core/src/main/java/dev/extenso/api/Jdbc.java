package dev.extenso.api;

import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Database results as predicates. Only this class needs the module {@code java.sql}. */
public final class Jdbc {
  private Jdbc() {}

  /**
   * Reads the remaining rows at once, as a table with an argument for each column. SQL's {@code
   * NULL} is the atom {@code null}, dates and times are atoms in ISO 8601 form, and binary data is
   * a list of bytes. An array is a list. Nothing depends on the default time zone. The caller
   * closes the result.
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
    // These classes have passed through the default zone, so the column is read again.
    if (cell instanceof Date) {
      return Value.of(temporal(result, column, kind(result.getMetaData(), column, cell)));
    }
    return cell instanceof Blob ? plain(result.getBytes(column)) : plain(cell);
  }

  private static Value plain(@Nullable Object cell) throws SQLException {
    if (cell instanceof Clob text) {
      return Value.of(text.getSubString(1, Math.toIntExact(text.length())));
    } else if (cell instanceof Blob blob) {
      return plain(blob.getBytes(1, Math.toIntExact(blob.length())));
    } else if (cell instanceof byte[] bytes) {
      return Value.of(IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xff).toArray());
    } else if (cell instanceof Array array) {
      return items(array);
    } else if (cell instanceof Object[] array) {
      List<Value> items = new ArrayList<>();
      for (Object item : array) {
        items.add(plain(item));
      }
      return Value.of(items);
    } else if (cell instanceof Timestamp stamp) {
      // In an array without a result of its own, going back through the default zone is all there
      // is.
      return Value.of(stamp.toLocalDateTime());
    } else if (cell instanceof Time time) {
      return Value.of(
          time.toLocalTime().plusNanos(Math.floorMod(time.getTime(), 1000) * 1_000_000L));
    }
    return Value.of(cell instanceof java.sql.Date date ? date.toLocalDate() : cell);
  }

  private static Value items(Array array) throws SQLException {
    try (ResultSet rows = array.getResultSet()) {
      if (rows != null) {
        List<Value> items = new ArrayList<>();
        while (rows.next()) {
          items.add(cell(rows, 2));
        }
        return Value.of(items);
      }
    } catch (SQLFeatureNotSupportedException | UnsupportedOperationException none) {
      return plain(array.getArray());
    }
    return plain(array.getArray());
  }

  /**
   * The class of java.time that holds a column. Some drivers show a zone only in the type's name.
   */
  private static Class<?> kind(ResultSetMetaData columns, int column, Object cell)
      throws SQLException {
    int type = columns.getColumnType(column);
    String name = String.valueOf(columns.getColumnTypeName(column)).toLowerCase(Locale.ROOT);
    boolean zoned =
        type == Types.TIMESTAMP_WITH_TIMEZONE
            || type == Types.TIME_WITH_TIMEZONE
            || name.endsWith("tz")
            || (name.endsWith("time zone") && !name.contains("without"));
    if (cell instanceof Time) {
      return zoned ? OffsetTime.class : LocalTime.class;
    }
    return cell instanceof java.sql.Date
        ? LocalDate.class
        : zoned ? OffsetDateTime.class : LocalDateTime.class;
  }

  private static Object temporal(ResultSet result, int column, Class<?> kind) throws SQLException {
    Object exact;
    try {
      exact = result.getObject(column, kind);
    } catch (SQLException
        | UnsupportedOperationException
        | ClassCastException
        | AbstractMethodError older) {
      exact = null;
    }
    if (exact instanceof OffsetDateTime moment) {
      // The offset is the session's, which drivers take from the default zone.
      return moment.withOffsetSameInstant(ZoneOffset.UTC);
    }
    return exact != null && kind.isInstance(exact) ? exact : byCalendar(result, column, kind);
  }

  /**
   * For a driver from before java.time: reads the column in UTC, which skips no hour and no day.
   */
  @SuppressWarnings("JavaUtilDate")
  private static Object byCalendar(ResultSet result, int column, Class<?> kind)
      throws SQLException {
    GregorianCalendar utc = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.ROOT);
    boolean time = kind == LocalTime.class || kind == OffsetTime.class;
    Date read =
        time
            ? result.getTime(column, utc)
            : kind == LocalDate.class
                ? result.getDate(column, utc)
                : result.getTimestamp(column, utc);
    Instant instant =
        read instanceof Timestamp stamp ? stamp.toInstant() : Instant.ofEpochMilli(read.getTime());
    OffsetDateTime moment = instant.atOffset(ZoneOffset.UTC);
    if (time) {
      return kind == LocalTime.class ? moment.toLocalTime() : moment.toOffsetTime();
    }
    // The calendar is Julian before 1582, as the driver's was.
    utc.setTime(read);
    LocalDate date =
        LocalDate.of(
                moment.getYear() < 1 ? moment.getYear() : utc.get(GregorianCalendar.YEAR),
                utc.get(GregorianCalendar.MONTH) + 1,
                1)
            .plusDays(utc.get(GregorianCalendar.DAY_OF_MONTH) - 1L);
    LocalDateTime local = date.atTime(moment.toLocalTime());
    return kind == LocalDate.class
        ? date
        : kind == LocalDateTime.class ? local : local.atOffset(ZoneOffset.UTC);
  }
}
