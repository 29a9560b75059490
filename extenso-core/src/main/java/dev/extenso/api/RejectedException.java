package dev.extenso.api;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A program or goal has errors, or a file could not be read. */
public final class RejectedException extends ExtensoException {
  private static final long serialVersionUID = 1L;
  private final transient List<Diagnostic> diagnostics;

  RejectedException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")), null);
    this.diagnostics = diagnostics;
  }

  RejectedException(String message, @Nullable Throwable cause) {
    super("error: " + message, cause);
    this.diagnostics = List.of();
  }

  /** Every error and warning. Empty if the fault has no place in a text, as with a missing file. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
