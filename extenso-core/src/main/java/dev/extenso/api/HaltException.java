package dev.extenso.api;

/** A program called {@code halt}, which {@link Access#withEverything} allows. */
public final class HaltException extends ExtensoException {
  private static final long serialVersionUID = 1L;
  private final int status;

  HaltException(int status) {
    super("the program called halt(" + status + ")", null);
    this.status = status;
  }

  /** The argument of {@code halt/1}; 0 for {@code halt/0}. */
  public int status() {
    return status;
  }
}
