package dev.extenso.data.spi;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.BooleanSupplier;

/** Opens SQLite files. */
public interface Databases {
  /**
   * A connection that cannot write.
   *
   * @param stop asked often while a statement runs, which fails once it is true
   */
  Connection open(Path file, BooleanSupplier stop) throws SQLException;
}
