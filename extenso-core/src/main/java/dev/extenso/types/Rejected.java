package dev.extenso.types;

import dev.extenso.text.Diagnostic;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/** Abandons a clause or directive that is malformed. */
public final class Rejected extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  public Rejected(Span span, String message, @Nullable String help) {
    super(message, null, false, false);
    this.diagnostic = Diagnostic.error(span, message, help);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
