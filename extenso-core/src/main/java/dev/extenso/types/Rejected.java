package dev.extenso.types;

import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/** Abandons a clause or directive that is malformed. */
public final class Rejected extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient SourceDiagnostic diagnostic;

  public Rejected(Span span, String message, @Nullable String help) {
    super(message, null, false, false);
    this.diagnostic = SourceDiagnostic.error(span, message, help);
  }

  Rejected(SourceDiagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public SourceDiagnostic diagnostic() {
    return diagnostic;
  }
}
