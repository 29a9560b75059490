package dev.extenso.text;

import org.jspecify.annotations.Nullable;

/** The characters of a source from {@code start} up to {@code end}. */
public record Span(Source source, int start, int end) {
  // Written out, since the JVM takes tens of milliseconds to link a record's own.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span that
        && source.equals(that.source)
        && start == that.start
        && end == that.end;
  }

  @Override
  public int hashCode() {
    return 31 * start + end;
  }

  public int line() {
    return source.line(start);
  }

  public int column() {
    return source.column(start);
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /** From the start of this span to the end of a later one. */
  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  /** {@code FILE:LINE:COLUMN}, or the name alone for a source without text. */
  @Override
  public String toString() {
    return source.text().isEmpty() ? source.name() : source.name() + ":" + line() + ":" + column();
  }
}
