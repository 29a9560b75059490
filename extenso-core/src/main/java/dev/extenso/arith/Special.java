package dev.extenso.arith;

/** The functions of C's mathematics library that Java's lacks, good to about 14 digits. */
final class Special {
  /** From here on, adding 1 to a square changes nothing. */
  private static final double LARGE = 0x1p28;

  /** Below this the series for erf is used, above it the continued fraction for erfc. */
  private static final double ERF_SPLIT = 1;

  private static final int FRACTION_TERMS = 400;

  /** Stirling's series, B(2k) / (2k (2k - 1)), which is accurate from {@link #STIRLING_FROM}. */
  private static final double[] STIRLING = {
    1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156
  };

  private static final double STIRLING_FROM = 10;

  private Special() {}

  static double asinh(double x) {
    double a = Math.abs(x);
    return Math.copySign(
        a > LARGE ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.hypot(1, a))), x);
  }

  static double acosh(double x) {
    if (x < 1) {
      return Double.NaN;
    }
    double t = x - 1;
    return x > LARGE ? Math.log(x) + Math.log(2) : Math.log1p(t + Math.sqrt(2 * t + t * t));
  }

  static double atanh(double x) {
    double a = Math.abs(x);
    return Math.copySign(0.5 * Math.log1p(2 * a / (1 - a)), x);
  }

  static double erf(double x) {
    if (!(Math.abs(x) < ERF_SPLIT)) {
      return Math.copySign(1 - erfcTail(Math.abs(x)), x);
    }
    double sum = 0;
    double term = x;
    for (int n = 1; sum + term != sum; n++) {
      sum += term;
      term *= 2 * x * x / (2 * n + 1);
    }
    return 2 / Math.sqrt(Math.PI) * Math.exp(-x * x) * sum;
  }

  static double erfc(double x) {
    return x < ERF_SPLIT ? 1 - erf(x) : erfcTail(x);
  }

  private static double erfcTail(double x) {
    double fraction = x;
    for (int n = FRACTION_TERMS; n > 0; n--) {
      fraction = x + n / 2.0 / fraction;
    }
    return Math.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
  }

  static double lgamma(double x) {
    if (x <= 0) {
      return x == Math.rint(x)
          ? Double.POSITIVE_INFINITY
          : Math.log(Math.PI / Math.abs(Math.sin(Math.PI * (x % 1)))) - lgamma(1 - x);
    }
    double product = 1;
    if (x == Math.rint(x) && x <= 2 * STIRLING_FROM) {
      for (int n = 2; n < x; n++) {
        product *= n;
      }
      return Math.log(product);
    }
    double z = x;
    for (; z < STIRLING_FROM; z++) {
      product *= z;
    }
    double series = 0;
    for (int k = STIRLING.length - 1; k >= 0; k--) {
      series = series / (z * z) + STIRLING[k];
    }
    double stirling = (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series / z;
    return stirling - Math.log(product);
  }
}
