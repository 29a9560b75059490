package dev.extenso.api;

import dev.extenso.text.Diagnostics;
import dev.extenso.text.SourceDiagnostic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** An error or a warning about a place in a program or a goal. */
public final class Diagnostic {
  private final SourceDiagnostic inner;

  Diagnostic(SourceDiagnostic inner) {
    this.inner = inner;
  }

  static List<Diagnostic> all(List<SourceDiagnostic> found) {
    List<Diagnostic> all = new ArrayList<>();
    for (SourceDiagnostic each : found) {
      all.add(new Diagnostic(each));
    }
    return Collections.unmodifiableList(all);
  }

  /** Whether it rejects the program or goal; otherwise it is a warning. */
  public boolean isError() {
    return inner.isError();
  }

  /** The name of the file or text. */
  public String source() {
    return inner.span().source().name();
  }

  /** The line, counted from 1. */
  public int line() {
    return inner.span().line();
  }

  /** The column in code points, counted from 1. */
  public int column() {
    return inner.span().column();
  }

  /** The text that it is about. */
  public Outline.Extent extent() {
    return Outline.Extent.of(inner.span());
  }

  /** How to put it right, or the empty string. */
  public String help() {
    return Objects.requireNonNullElse(inner.help(), "");
  }

  /** The other places that bear on it, each with a remark as its message. */
  public List<Diagnostic> notes() {
    return all(
        inner.notes().stream()
            .map(note -> SourceDiagnostic.warning(note.span(), note.message(), null))
            .toList());
  }

  /** What is wrong, in one line. */
  public String message() {
    return inner.message();
  }

  /**
   * The place, the message, the source line with carets and the advice, without a last line end.
   */
  @Override
  public String toString() {
    return Diagnostics.render(inner).stripTrailing();
  }
}
