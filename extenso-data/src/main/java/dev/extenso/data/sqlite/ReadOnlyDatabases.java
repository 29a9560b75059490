package dev.extenso.data.sqlite;

import dev.extenso.data.spi.Databases;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.BooleanSupplier;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** Opens SQLite files through sqlite-jdbc. */
public final class ReadOnlyDatabases implements Databases {
  private static final int INSTRUCTIONS_BETWEEN_CHECKS = 100_000;

  @Override
  public Connection open(Path file, BooleanSupplier stop) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    Connection connection = config.createConnection("jdbc:sqlite:" + file.toUri());
    ProgressHandler.setHandler(
        connection,
        INSTRUCTIONS_BETWEEN_CHECKS,
        new ProgressHandler() {
          @Override
          protected int progress() {
            return stop.getAsBoolean() ? 1 : 0;
          }
        });
    return connection;
  }
}
