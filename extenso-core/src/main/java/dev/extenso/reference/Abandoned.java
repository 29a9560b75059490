package dev.extenso.reference;

/** A proof search or a model was given up: the caller asked, or it outgrew a limit. */
public final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean requested;

  Abandoned(String message, boolean requested) {
    super(message, null, false, false);
    this.requested = requested;
  }

  /** Whether the caller's own test ended the work. */
  public boolean requested() {
    return requested;
  }
}
