package dev.extenso.term;

import java.math.BigInteger;

/**
 * The operations on integers that take more than linear time. One of BigInteger's cannot be
 * stopped, so a long one is done in pieces, with a check of the {@link Oversight} between them.
 */
public final class Huge {
  /** Works in pieces that take some tens of milliseconds. */
  public static final Huge PIECES = new Huge(1 << 19);

  /** The leading bits from which Lehmer's method guesses quotients. */
  private static final int LEADING = 61;

  /** The most bits of the factors of one product. */
  private final int piece;

  /** A factor, divisor or quotient of so few bits makes an operation nearly linear. */
  private final int narrow;

  Huge(int piece) {
    this.piece = piece;
    this.narrow = Math.max(piece >> 9, 2 * Long.SIZE);
  }

  /** Multiplies by Karatsuba's method, down to the size of a piece. */
  public BigInteger multiply(BigInteger x, BigInteger y) {
    int longer = Math.max(x.bitLength(), y.bitLength());
    int shorter = Math.min(x.bitLength(), y.bitLength());
    if (longer <= piece || shorter <= narrow) {
      return checked(x.multiply(y));
    } else if (x.bitLength() < longer) {
      return multiply(y, x);
    }
    int half = longer / 2;
    BigInteger x1 = x.shiftRight(half);
    BigInteger x0 = low(x, x1, half);
    if (shorter <= half) {
      return multiply(x1, y).shiftLeft(half).add(multiply(x0, y));
    }
    // BigInteger squares faster, if it is given one object twice.
    boolean square = x.equals(y);
    BigInteger y1 = square ? x1 : y.shiftRight(half);
    BigInteger y0 = square ? x0 : low(y, y1, half);
    BigInteger top = multiply(x1, y1);
    BigInteger bottom = multiply(x0, y0);
    BigInteger sum = x1.add(x0);
    BigInteger middle = multiply(sum, square ? sum : y1.add(y0)).subtract(top).subtract(bottom);
    return top.shiftLeft(half).add(middle).shiftLeft(half).add(bottom);
  }

  private static BigInteger low(BigInteger whole, BigInteger high, int bits) {
    return whole.subtract(high.shiftLeft(bits));
  }

  /** Checks after an operation that was long enough to be worth it. */
  static BigInteger checked(BigInteger result) {
    if (result.bitLength() > 1 << 14) {
      Oversight.check();
    }
    return result;
  }

  public BigInteger power(BigInteger base, int exponent) {
    if ((long) base.bitLength() * exponent <= 2L * piece) {
      return base.pow(exponent);
    }
    int twos = Math.max(0, base.getLowestSetBit());
    BigInteger odd = base.shiftRight(twos);
    BigInteger result = BigInteger.ONE;
    for (int bit = Integer.highestOneBit(exponent); bit != 0; bit >>>= 1) {
      result = multiply(result, result);
      result = (exponent & bit) == 0 ? result : multiply(result, odd);
    }
    return result.shiftLeft(Math.multiplyExact(twos, exponent));
  }

  /** The quotient, rounded toward zero. */
  public BigInteger quotient(BigInteger x, BigInteger y) {
    return x.bitLength() <= narrow ? x.divide(y) : divide(x, y)[0];
  }

  /** The remainder, with the sign of the dividend. */
  public BigInteger remainder(BigInteger x, BigInteger y) {
    return x.bitLength() <= narrow ? x.remainder(y) : divide(x, y)[1];
  }

  /** The quotient and the remainder. */
  public BigInteger[] divide(BigInteger x, BigInteger y) {
    int divisor = y.bitLength();
    int quotient = x.bitLength() - divisor;
    if (x.bitLength() <= piece || divisor <= narrow || quotient <= narrow) {
      checked(x);
      return x.divideAndRemainder(y);
    } else if (x.signum() < 0 || y.signum() < 0) {
      BigInteger[] parts = divide(x.abs(), y.abs());
      return new BigInteger[] {
        x.signum() == y.signum() ? parts[0] : parts[0].negate(),
        x.signum() < 0 ? parts[1].negate() : parts[1]
      };
    }
    int idle = divisor - quotient - Long.SIZE;
    if (idle > 0) {
      // Without the divisor's last bits, the quotient is at most one too large.
      BigInteger guess = divide(x.shiftRight(idle), y.shiftRight(idle))[0];
      BigInteger rest = x.subtract(multiply(guess, y));
      return rest.signum() < 0
          ? new BigInteger[] {guess.subtract(BigInteger.ONE), rest.add(y)}
          : new BigInteger[] {guess, rest};
    }
    int half = quotient / 2;
    BigInteger high = x.shiftRight(half);
    BigInteger[] upper = divide(high, y);
    BigInteger[] lower = divide(upper[1].shiftLeft(half).add(low(x, high, half)), y);
    return new BigInteger[] {upper[0].shiftLeft(half).add(lower[0]), lower[1]};
  }

  /** The greatest common divisor, by Lehmer's method while the numbers are long. */
  public BigInteger gcd(BigInteger x, BigInteger y) {
    int brief = Math.max(piece >> 6, narrow);
    if (x.bitLength() <= brief && y.bitLength() <= brief) {
      return x.gcd(y);
    }
    BigInteger larger = x.abs().max(y.abs());
    BigInteger smaller = x.abs().min(y.abs());
    while (larger.bitLength() > brief && smaller.signum() != 0) {
      int shift = larger.bitLength() - LEADING;
      long[] steps =
          euclid(larger.shiftRight(shift).longValue(), smaller.shiftRight(shift).longValue());
      BigInteger rest =
          steps[1] == 0 ? remainder(larger, smaller) : mix(larger, steps[2], smaller, steps[3]);
      larger = checked(steps[1] == 0 ? smaller : mix(larger, steps[0], smaller, steps[1]));
      smaller = rest;
    }
    return larger.gcd(smaller);
  }

  /** The matrix of those steps of Euclid's algorithm that the leading bits decide. */
  private static long[] euclid(long leading, long following) {
    long[] m = {1, 0, 0, 1};
    long x = leading;
    long y = following;
    while (y + m[2] != 0 && y + m[3] != 0) {
      long q = (x + m[0]) / (y + m[2]);
      if (q != (x + m[1]) / (y + m[3])) {
        break;
      }
      m = new long[] {m[2], m[3], m[0] - q * m[2], m[1] - q * m[3]};
      long rest = x - q * y;
      x = y;
      y = rest;
    }
    return m;
  }

  private static BigInteger mix(BigInteger x, long a, BigInteger y, long b) {
    return x.multiply(BigInteger.valueOf(a)).add(y.multiply(BigInteger.valueOf(b)));
  }

  /** A power modulo a number. None of the three is negative. */
  public BigInteger modPower(BigInteger base, BigInteger exponent, BigInteger modulus) {
    double size = Math.max(modulus.bitLength(), narrow);
    // How many bits of the exponent one piece can take.
    int stride = (int) ((double) piece * piece / (size * size));
    BigInteger reduced = remainder(base, modulus);
    if (exponent.bitLength() <= stride) {
      Oversight.check();
      return reduced.modPow(exponent, modulus);
    }
    stride = stride < Long.SIZE ? 1 : stride / 2;
    BigInteger shift = BigInteger.ONE.shiftLeft(stride);
    BigInteger result = BigInteger.ONE;
    for (int at = exponent.bitLength() / stride * stride; at >= 0; at -= stride) {
      Oversight.check();
      if (stride == 1) {
        result = remainder(multiply(result, result), modulus);
        result = exponent.testBit(at) ? remainder(multiply(result, reduced), modulus) : result;
      } else {
        BigInteger digit = exponent.shiftRight(at).and(shift.subtract(BigInteger.ONE));
        result =
            result.modPow(shift, modulus).multiply(reduced.modPow(digit, modulus)).mod(modulus);
      }
    }
    return result;
  }

  /** The digits of a number, after its sign. */
  public String text(BigInteger value, int radix) {
    if (value.bitLength() <= piece / 2) {
      return checked(value).toString(radix);
    }
    int digits = (int) (value.bitLength() * Math.log(2) / Math.log(radix)) + 2;
    BigInteger[] scales = new BigInteger[Integer.SIZE];
    StringBuilder out = new StringBuilder();
    write(value.abs(), radix, digits, scales, 1, out);
    int first = 0;
    while (out.charAt(first) == '0') {
      first++;
    }
    return (value.signum() < 0 ? "-" : "") + out.substring(first);
  }

  /** Writes a part of a number of so many digits, with leading zeros. Each level halves it. */
  private void write(
      BigInteger value, int radix, int all, BigInteger[] scales, int level, StringBuilder out) {
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(all / (piece / 16));
    int width = ((all >> levels) + 1) << (levels - level + 1);
    if (level > levels) {
      Oversight.check();
      String digits = value.toString(radix);
      out.append("0".repeat(width - digits.length())).append(digits);
      return;
    }
    if (scales[level] == null) {
      scales[level] = power(BigInteger.valueOf(radix), width / 2);
    }
    for (BigInteger half : divide(value, scales[level])) {
      write(half, radix, all, scales, level + 1, out);
    }
  }

  /** The value of digits without a sign. Halving keeps many from taking quadratic time. */
  public BigInteger parse(String digits, int radix) {
    if (digits.length() < 1000) {
      return new BigInteger(digits, radix);
    }
    int middle = digits.length() / 2;
    BigInteger high = parse(digits.substring(0, middle), radix);
    BigInteger scale = power(BigInteger.valueOf(radix), digits.length() - middle);
    return multiply(high, scale).add(parse(digits.substring(middle), radix));
  }
}
