package dev.extenso.fd;

/** {@code x ^ y = z}. A negative exponent needs a base of 1 or -1. */
final class Power extends FunctionPropagator {
  /** A bound with more bits than this is not worth computing. */
  private static final double MOST_BITS = 1 << 16;

  private static final IntSet UNITS =
      IntSet.range(Endpoint.MINUS_ONE, Endpoint.ONE).without(Endpoint.ZERO);

  Power(Statement statement, IntVar x, IntVar y, IntVar z) {
    super(statement, Operation.POWER, x, y, z);
  }

  @Override
  boolean narrow() {
    if (!x.domain().intersects(UNITS) && !y.atLeast(Endpoint.ZERO)) {
      return false;
    }
    if (y.max().signum() < 0) {
      return x.restrict(UNITS) && z.restrict(UNITS);
    }
    if (!y.isFixed()) {
      return narrowExponent();
    }
    Endpoint exponent = y.min();
    if (exponent.word <= 1) {
      return exponent.isZero() ? z.fix(Endpoint.ONE) && retire() : z.equate(x);
    }
    return exponent.isEven() ? even(exponent) : odd(exponent);
  }

  private static boolean isLong(Endpoint base, Endpoint exponent) {
    return !base.isFinite() || (base.bits() - 1.0) * exponent.word > MOST_BITS;
  }

  /** At most the power, for an exponent that is positive and finite. */
  private static Endpoint under(Endpoint base, Endpoint exponent) {
    return !isLong(base, exponent) ? base.power(exponent) : base.signum() < 0 ? Endpoint.INF : base;
  }

  /** At least the power of a base that is not negative. */
  private static Endpoint over(Endpoint base, Endpoint exponent) {
    return isLong(base, exponent) ? Endpoint.SUP : base.power(exponent);
  }

  /** The least integer whose power reaches a value. If that is negative, the degree is odd. */
  private static Endpoint ceilingRoot(Endpoint value, Endpoint degree) {
    return value.signum() <= 0
        ? value.negate().root(degree).negate()
        : value.previous().root(degree).next();
  }

  private boolean odd(Endpoint exponent) {
    return x.within(
            ceilingRoot(z.min(), exponent), ceilingRoot(z.max().negate(), exponent).negate())
        && z.within(under(x.min(), exponent), under(x.max().negate(), exponent).negate());
  }

  private boolean even(Endpoint exponent) {
    if (!z.atLeast(Endpoint.ZERO)) {
      return false;
    }
    boolean oneSign = x.min().signum() >= 0 || x.max().signum() <= 0;
    Endpoint least =
        oneSign || z.isFixed() ? ceilingRoot(z.min(), exponent) : z.min().min(Endpoint.ONE);
    IntSet sizes = IntSet.range(least, z.max().root(exponent));
    if (!x.restrict(x.min().signum() >= 0 ? sizes : sizes.negate().union(sizes))) {
      return false;
    }
    Endpoint nearest = x.min().max(x.max().negate()).max(Endpoint.ZERO);
    return z.within(under(nearest, exponent), over(x.domain().magnitude(), exponent));
  }

  private boolean narrowExponent() {
    Endpoint nearest = x.min().max(x.max().negate());
    if (nearest.word >= 2
        && z.domain().isFinite()
        && !y.atMost(logarithm(z.domain().magnitude(), nearest))) {
      return false;
    }
    Endpoint size = x.domain().magnitude();
    if (z.min().word >= 2
        && size.word >= 2
        && !y.atLeast(logarithm(z.min().previous(), size).next())) {
      return false;
    }
    Endpoint reach = z.domain().magnitude();
    if (y.min().signum() > 0 && !x.within(reach.negate(), reach)) {
      return false;
    }
    Endpoint most =
        size.word > 1 ? over(size, y.max()) : y.min().signum() > 0 ? size : Endpoint.ONE;
    Endpoint least =
        x.min().signum() <= 0
            ? x.min().isZero() ? Endpoint.ZERO : most.negate()
            : y.min().signum() > 0 ? under(x.min(), y.min()) : Endpoint.ONE;
    return z.within(least, most);
  }

  /** The greatest exponent whose power of a base above one is at most a finite value, or zero. */
  private static Endpoint logarithm(Endpoint value, Endpoint base) {
    if (value.below(base)) {
      return Endpoint.ZERO;
    }
    Endpoint square = base.times(base);
    Endpoint even = logarithm(value, square).times(Endpoint.TWO);
    return value.below(base.power(even.next())) ? even : even.next();
  }
}
