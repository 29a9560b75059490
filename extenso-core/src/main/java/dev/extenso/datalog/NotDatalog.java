package dev.extenso.datalog;

/** A goal must be answered top-down, since a set at a time might give another result. */
public final class NotDatalog extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotDatalog(String reason) {
    super(reason, null, false, false);
  }

  static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new NotDatalog(reason);
    }
  }
}
