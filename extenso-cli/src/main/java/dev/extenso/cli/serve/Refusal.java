package dev.extenso.cli.serve;

/** A request that is not carried out, with its HTTP status and a sentence for the user. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final int status;

  Refusal(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static Refusal malformed(String what) {
    return new Refusal(400, "The request is malformed: " + what + ".");
  }
}
