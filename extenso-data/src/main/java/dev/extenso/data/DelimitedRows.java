package dev.extenso.data;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited text, without the blank ones. */
final class DelimitedRows implements Grid.Rows {
  /** The most cells in a row, as in a spreadsheet. */
  static final int WIDEST = 16_384;

  /**
   * Follows the last line. The parser accepts a quote that is never closed; when this turns up
   * inside a cell, one has swallowed the rest of the file. {@link DecodedText} lets no other NUL
   * through.
   */
  private static final char END = 0;

  /** A noncharacter, for the parser to look for when quotes mean nothing. */
  private static final char NO_QUOTE = 0xFFFF;

  /** Comments are off, but the parser refuses a separator that is also their mark. */
  private static final char NO_COMMENT = 0xFFFE;

  /** A row cannot be split into cells. */
  static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final long line;
    final int cell;

    Malformed(long line, int cell, String reason) {
      super(reason, null, false, false);
      this.line = line;
      this.cell = cell;
    }
  }

  private final Cells cells = new Cells();
  private final CsvReader<Row> reader;
  private final Iterator<Row> rows;
  private final long firstLine;

  DelimitedRows(Reader text, Dialect dialect) {
    firstLine = dialect.declared() ? 2 : 1;
    reader =
        CsvReader.builder()
            .fieldSeparator(dialect.separator())
            .quoteCharacter(dialect.quotes() ? '"' : NO_QUOTE)
            .commentCharacter(NO_COMMENT)
            .trimWhitespacesAroundQuotes(true)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(DecodedText.LONGEST)
            .build(cells, new Marked(text));
    rows = reader.iterator();
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        String last = row.cell(row.width() - 1);
        if (!last.isEmpty() && last.charAt(last.length() - 1) == END) {
          if (row.width() == 1 && last.length() == 1) {
            return null;
          }
          throw new Malformed(row.line(), row.width() - 1, "this quote is never closed");
        } else if (row.extent() > 0 && row.line() >= firstLine) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    } catch (CsvParseException failure) {
      throw explain(failure);
    }
  }

  private RuntimeException explain(CsvParseException failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    if (!(cause instanceof CsvParseException)) {
      // The parser wraps whatever passes through it, such as the end of a time limit.
      if (cause instanceof Error error) {
        throw error;
      }
      return cause instanceof RuntimeException passing ? passing : failure;
    }
    return new Malformed(
        cells.line,
        cells.row.size(),
        String.valueOf(cause.getMessage()).contains("closing quote")
            ? "this cell goes on after its closing quote"
            : "this cell is longer than the limit of 64 MB; is a closing quote missing?");
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
    long line;
    List<String> row = new ArrayList<>();

    @Override
    protected void handleBegin(long startingLine) {
      line = startingLine;
      row = new ArrayList<>(row.size());
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
      if (index == WIDEST) {
        throw new Malformed(line, index, "this row has more than the limit of 16,384 cells");
      }
      int start = offset;
      int end = offset + length;
      while (!quoted && start < end && isSpace(chars[start])) {
        start++;
      }
      while (!quoted && start < end && isSpace(chars[end - 1])) {
        end--;
      }
      row.add(Encodings.composed(new String(chars, start, end - start)));
    }

    private static boolean isSpace(char c) {
      return c == ' ' || c == '\t' || TableColumn.isInvisible(c);
    }

    @Override
    protected Row buildRecord() {
      return new Row(line, row.isEmpty() ? List.of("") : row, null);
    }
  }

  private static final class Marked extends FilterReader {
    private boolean marked;

    Marked(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = super.read(into, offset, length);
      if (count >= 0 || marked) {
        return count;
      }
      marked = true;
      into[offset] = END;
      return 1;
    }
  }
}
