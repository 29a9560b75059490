package dev.extenso.syntax;

import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/** Abandons the clause being read. It never leaves this package. */
final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The argument of {@code syntax_error/1}. */
  final String reason;

  final transient SourceDiagnostic diagnostic;

  /** Where the next clause starts, if the fault is that this one has no end; else -1. */
  int resume = -1;

  SyntaxError(String reason, SourceDiagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.reason = reason;
    this.diagnostic = diagnostic;
  }

  SyntaxError(String reason, Span span, String message, @Nullable String help) {
    this(reason, SourceDiagnostic.error(span, message, help));
  }
}
