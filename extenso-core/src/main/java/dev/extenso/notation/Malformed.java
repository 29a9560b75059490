package dev.extenso.notation;

import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/** Abandons a clause at its first syntax error. */
final class Malformed extends RuntimeException {
  private static final long serialVersionUID = 1;

  final transient SourceDiagnostic diagnostic;

  Malformed(Span span, String message, @Nullable String help) {
    super(message, null, false, false);
    this.diagnostic = SourceDiagnostic.error(span, message, help);
  }
}
