package dev.extenso.cli.options;

/** The command line is wrong. The message is the whole text to print. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String fault, String help) {
    super("error: " + fault + "\nhelp: " + help, null, false, false);
  }

  UsageException(String fault, Command command) {
    this(
        fault,
        "the usage is: extenso "
            + command
            + " "
            + command.synopsis
            + "\n      extenso "
            + command
            + " --help lists the options.");
  }
}
