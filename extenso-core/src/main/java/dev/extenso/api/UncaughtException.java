package dev.extenso.api;

/** A program raised an error, or threw a term, that nothing caught. */
public final class UncaughtException extends ExtensoException {
  private static final long serialVersionUID = 1L;
  private final transient Value term;

  UncaughtException(String message, Value term) {
    super(message, null);
    this.term = term;
  }

  /** What was thrown, such as {@code error(type_error(evaluable, foo/0), _)}. */
  public Value term() {
    return term;
  }
}
