package dev.extenso.reference;

import dev.extenso.text.Diagnostic;
import dev.extenso.text.Span;

/** The program or goal is outside H, or its model cannot be computed. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  Refusal(Span span, String message, String help) {
    super(message, null, false, false);
    this.diagnostic = Diagnostic.error(span, message, help);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
