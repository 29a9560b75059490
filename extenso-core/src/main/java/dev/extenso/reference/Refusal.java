package dev.extenso.reference;

import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;

/** The program or goal is outside H, or its model cannot be computed. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient SourceDiagnostic diagnostic;

  Refusal(Span span, String message, String help) {
    super(message, null, false, false);
    this.diagnostic = SourceDiagnostic.error(span, message, help);
  }

  public SourceDiagnostic diagnostic() {
    return diagnostic;
  }
}
