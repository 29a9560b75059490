package dev.extenso.api;

import java.util.Iterator;
import java.util.List;

/** The answers of one run of a query, each found when it is asked for. */
public final class Answers implements Iterable<Answer>, AutoCloseable {
  Answers() {}

  @Override
  public Iterator<Answer> iterator() {
    throw new UnsupportedOperationException();
  }

  /** The names of the variables that answers report. */
  public List<String> variables() {
    throw new UnsupportedOperationException();
  }

  /** Whether it is known, without searching, that no answer is left. */
  public boolean isExhausted() {
    throw new UnsupportedOperationException();
  }

  /** Stops the search from any thread. */
  public void cancel() {
    throw new UnsupportedOperationException();
  }

  /** What the search has done so far. */
  public Statistics statistics() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
