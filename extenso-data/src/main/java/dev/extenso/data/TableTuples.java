package dev.extenso.data;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Opens a file for its first tuple, and closes it after its last or on any failure. */
final class TableTuples implements Iterator<List<Object>>, AutoCloseable {
  private final DataTable table;
  private final Progress progress;
  private @Nullable RawRows records;
  private @Nullable List<Object> ahead;
  private long lineAhead;
  private long line;

  TableTuples(DataTable table, Progress progress) {
    this.table = table;
    this.progress = progress;
    advance();
  }

  /** Where the tuple that was given last comes from. */
  long line() {
    return line;
  }

  @Override
  public boolean hasNext() {
    return ahead != null;
  }

  @Override
  public List<Object> next() {
    List<Object> tuple = ahead;
    if (tuple == null) {
      throw new NoSuchElementException();
    }
    line = lineAhead;
    advance();
    return tuple;
  }

  private void advance() {
    ahead = null;
    try {
      records = records == null ? table.source().open("loading") : records;
      @Nullable Object[] cells = records.next();
      lineAhead = records.line();
      ahead = cells == null ? null : table.tuple(cells);
    } catch (IOException failure) {
      throw DataException.unreadable(table.name(), failure);
    } finally {
      if (ahead == null) {
        close();
      }
    }
  }

  @Override
  public void close() {
    progress.clear();
    RawRows open = records;
    records = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException failure) {
      throw DataException.unreadable(table.name(), failure);
    }
  }
}
