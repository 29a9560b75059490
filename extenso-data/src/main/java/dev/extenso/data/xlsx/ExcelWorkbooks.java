package dev.extenso.data.xlsx;

import dev.extenso.data.spi.Workbook;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** Opens workbooks through fastexcel, which reports a damaged file by any unchecked exception. */
public final class ExcelWorkbooks implements Workbook.Opener {
  @Override
  public Workbook open(Path file, boolean styled) throws IOException {
    try {
      return new Open(new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, false)));
    } catch (RuntimeException failure) {
      throw damaged(failure);
    }
  }

  private static IOException damaged(RuntimeException failure) {
    String reason = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new IOException(
        "the workbook is damaged, or of a kind that is not read (" + reason + ")", failure);
  }

  private static final class Open implements Workbook {
    private final ReadableWorkbook book;
    private Iterator<Row> rows = Collections.emptyIterator();

    Open(ReadableWorkbook book) {
      this.book = book;
    }

    @Override
    public void select(int sheet) throws IOException {
      try {
        rows = book.getSheet(sheet).orElseThrow().openStream().iterator();
      } catch (RuntimeException failure) {
        throw damaged(failure);
      }
    }

    @Override
    public @Nullable SheetRow next() throws IOException {
      try {
        if (!rows.hasNext()) {
          return null;
        }
        Row row = rows.next();
        List<SheetCell> cells = new ArrayList<>();
        for (Cell cell : row) {
          if (cell != null && cell.getValue() != null) {
            cells.add(
                new SheetCell(
                    cell.getColumnIndex(),
                    cell.getValue(),
                    Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                    Objects.requireNonNullElse(cell.getDataFormatString(), "")));
          }
        }
        return new SheetRow(row.getRowNum(), cells);
      } catch (RuntimeException failure) {
        throw damaged(failure);
      }
    }

    @Override
    public void close() throws IOException {
      book.close();
    }
  }
}
