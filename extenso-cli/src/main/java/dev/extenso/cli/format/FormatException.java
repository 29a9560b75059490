package dev.extenso.cli.format;

/** The chosen format cannot show an answer. The message is ready to print. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  FormatException(String message, String help) {
    super("error: " + message + "\nhelp: " + help, null, false, false);
  }
}
