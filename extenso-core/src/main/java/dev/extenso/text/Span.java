package dev.extenso.text;

/** The characters of a source from {@code start} up to {@code end}. */
public record Span(Source source, int start, int end) {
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
