package dev.extenso.cli.data;

/** A data file was rejected. The message holds the diagnostics, ready to print. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DataException(String diagnostics) {
    super(diagnostics.stripTrailing(), null, false, false);
  }

  /** An error that has no place inside a file. */
  static DataException of(String message, String help) {
    return new DataException("error: " + message + "\nhelp: " + help);
  }
}
