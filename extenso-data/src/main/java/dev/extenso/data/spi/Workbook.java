package dev.extenso.data.spi;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open Excel workbook. */
public interface Workbook extends Closeable {
  /** Opens workbooks. */
  interface Opener {
    /**
     * Opens one.
     *
     * @param styled whether the file has a part with number formats
     */
    Workbook open(Path file, boolean styled) throws IOException;
  }

  /**
   * A cell that has a value.
   *
   * @param value a BigDecimal, a Boolean or a String
   * @param formatId the number of its format, or 0
   * @param format the code of its format, or nothing
   */
  record SheetCell(int column, Object value, int formatId, String format) {}

  /**
   * A row that the sheet stores.
   *
   * @param number counted from 1
   */
  record SheetRow(long number, List<SheetCell> cells) {}

  /** Starts on the rows of a sheet, by its position. */
  void select(int sheet) throws IOException;

  /** The next row, or null after the last. */
  @Nullable SheetRow next() throws IOException;
}
