package dev.extenso.machine;

/** Ends a query from outside the program's control: {@code catch/3} does not see it. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a query was stopped. */
  public enum Reason {
    TIME,
    STEPS,

    /** The program went on taking memory after it had caught the resource error. */
    MEMORY,
    CANCELLED,
    HALT
  }

  public final Reason reason;

  /** The argument of {@code halt/1}. */
  public final int status;

  public Stopped(Reason reason, int status) {
    super(reason.name(), null, false, false);
    this.reason = reason;
    this.status = status;
  }
}
