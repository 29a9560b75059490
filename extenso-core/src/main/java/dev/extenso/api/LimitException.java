package dev.extenso.api;

/** Work reached one of its {@link Limits} or was cancelled. The program stays usable. */
public final class LimitException extends ExtensoException {
  private static final long serialVersionUID = 1L;

  /** What stopped the work. */
  public enum Kind {
    /** {@link Limits#withTime}. */
    TIME,
    /** {@link Limits#withSteps}. */
    STEPS,
    /** {@link Limits#withMemory}, or the size of the heap. */
    MEMORY,
    /** {@link Answers#cancel} or {@link Thread#interrupt}. */
    CANCELLED
  }

  private final Kind kind;

  LimitException(String message, Kind kind) {
    super(message, null);
    this.kind = kind;
  }

  /** What stopped the work. */
  public Kind kind() {
    return kind;
  }
}
