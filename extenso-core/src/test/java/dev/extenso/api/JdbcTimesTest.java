package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** A plain getObject here gives a wrong time, as one that has passed through a zone can be. */
class JdbcTimesTest {
  private static final LocalDateTime STAMP = LocalDateTime.parse("2026-03-29T02:30:15.5");

  private static Object proxy(InvocationHandler handler, Class<?>... roles) {
    return Proxy.newProxyInstance(JdbcTimesTest.class.getClassLoader(), roles, handler);
  }

  /** One row of one column. Without an exact value, it is a driver from before java.time. */
  private static ResultSet column(String typeName, Object plain, Object exact) {
    AtomicBoolean unread = new AtomicBoolean(true);
    return (ResultSet)
        proxy(
            (self, method, args) ->
                switch (method.getName()) {
                  case "getMetaData" -> self;
                  case "getColumnCount" -> 1;
                  case "getColumnType" -> Types.TIMESTAMP;
                  case "getColumnTypeName" -> typeName;
                  case "next" -> unread.getAndSet(false);
                  case "getTimestamp" ->
                      Timestamp.from(
                          STAMP.atZone(((Calendar) args[1]).getTimeZone().toZoneId()).toInstant());
                  case "getObject" -> {
                    if (args.length > 1 && (exact == null || args[1] != exact.getClass())) {
                      throw new SQLFeatureNotSupportedException();
                    }
                    yield args.length > 1 ? exact : plain;
                  }
                  default -> null;
                },
            ResultSet.class,
            ResultSetMetaData.class);
  }

  private static String read(ResultSet result) throws SQLException {
    return Program.fromText("")
        .query("Row(X)")
        .bind("Row", Jdbc.rows(result))
        .first()
        .orElseThrow()
        .get("X")
        .toString();
  }

  @Test
  void timesAreWhatTheDatabaseHolds() throws SQLException {
    Timestamp wrong = new Timestamp(0);
    assertThat(read(column("timestamp", wrong, STAMP))).isEqualTo("'2026-03-29T02:30:15.500'");
    assertThat(read(column("timestamp", wrong, null))).isEqualTo("'2026-03-29T02:30:15.500'");
    assertThat(read(column("timestamptz", wrong, OffsetDateTime.of(STAMP, ZoneOffset.ofHours(2)))))
        .isEqualTo("'2026-03-29T00:30:15.500Z'");
    assertThat(read(column("time", new Time(0), LocalTime.parse("10:15:30.123456"))))
        .isEqualTo("'10:15:30.123456'");
  }

  @Test
  void theItemsOfArraysAreReadAsColumnsAre() throws SQLException {
    Object stamps =
        proxy((self, method, args) -> column("timestamp", new Timestamp(0), STAMP), Array.class);
    assertThat(read(column("_timestamp", stamps, null))).isEqualTo("['2026-03-29T02:30:15.500']");
    assertThat(read(column("array", new Object[] {new byte[] {1, -1}, null}, null)))
        .isEqualTo("[[1, 255], null]");
  }
}
