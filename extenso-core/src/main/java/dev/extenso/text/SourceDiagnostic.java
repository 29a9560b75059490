package dev.extenso.text;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An error or warning about a place in a source, with related places and advice. */
public record SourceDiagnostic(
    Severity severity, Span span, String message, List<Note> notes, @Nullable String help) {
  /** An error rejects the program; a warning does not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /** Another place that bears on the diagnostic. */
  public record Note(Span span, String message) {}

  public static SourceDiagnostic error(Span span, String message, @Nullable String help) {
    return new SourceDiagnostic(Severity.ERROR, span, message, List.of(), help);
  }

  public static SourceDiagnostic warning(Span span, String message, @Nullable String help) {
    return new SourceDiagnostic(Severity.WARNING, span, message, List.of(), help);
  }

  public SourceDiagnostic asWarning() {
    return new SourceDiagnostic(Severity.WARNING, span, message, notes, help);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }
}
