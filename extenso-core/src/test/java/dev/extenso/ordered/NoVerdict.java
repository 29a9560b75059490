package dev.extenso.ordered;

/** A judge ran out of steps, or met something whose result the language leaves open. */
final class NoVerdict extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NoVerdict(String reason) {
    super(reason, null, false, false);
  }
}
