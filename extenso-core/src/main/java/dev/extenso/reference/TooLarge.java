package dev.extenso.reference;

/** Something that the model needs cannot be listed. */
final class TooLarge extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Describes the size.
   *
   * @param digits the decimal logarithm of the number of things
   */
  TooLarge(String bound, double digits, String things) {
    super(estimate(bound, digits) + " " + things, null, false, false);
  }

  private static String estimate(String bound, double digits) {
    if (digits < 7) {
      return bound + " " + Math.round(Math.pow(10, digits));
    }
    if (digits < 1e9) {
      return bound + " 10^" + Math.round(digits);
    }
    return Double.isFinite(digits)
        ? bound + " 10^(10^" + Math.round(Math.log10(digits)) + ")"
        : "more than 10^300";
  }
}
