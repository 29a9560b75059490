package dev.extenso.fd;

/** {@code x * y = z}: by bounds, and interval by interval once a factor is fixed. */
final class Product extends FunctionPropagator {
  Product(Statement statement, IntVar x, IntVar y, IntVar z) {
    super(statement, Operation.TIMES, x, y, z);
  }

  @Override
  boolean narrow() {
    if (x.isFixed() || y.isFixed()) {
      return x.isFixed() ? scale(x.min(), y) : scale(y.min(), x);
    }
    if (!z.contains(Endpoint.ZERO) && !(x.remove(Endpoint.ZERO) && y.remove(Endpoint.ZERO))) {
      return false;
    }
    Endpoint a = x.min().times(y.min());
    Endpoint b = x.min().times(y.max());
    Endpoint c = x.max().times(y.min());
    Endpoint d = x.max().times(y.max());
    return z.within(a.min(b).min(c.min(d)), a.max(b).max(c.max(d))) && divide(x, y) && divide(y, x);
  }

  private boolean scale(Endpoint factor, IntVar other) {
    if (factor.isZero()) {
      return z.fix(factor) && retire();
    }
    Endpoint size = factor.abs();
    int sign = factor.signum();
    IntSet products = z.domain().signed(sign);
    return other.restrict(products.map(low -> low.ceilDiv(size), high -> high.floorDiv(size)))
        && z.restrict(other.domain().signed(sign).map(size::times, size::times));
  }

  /** Bounds one factor by the quotients of the product and the other. */
  private boolean divide(IntVar factor, IntVar divisor) {
    if (divisor.contains(Endpoint.ZERO) && z.contains(Endpoint.ZERO)) {
      return true;
    }
    IntSet byPositive = quotients(factor, divisor, 1);
    IntSet byNegative = quotients(factor, divisor, -1);
    return factor.within(byPositive.min.min(byNegative.min), byPositive.max.max(byNegative.max));
  }

  /** The values of a factor that are within the bounds that the divisors of one sign allow. */
  private IntSet quotients(IntVar factor, IntVar divisor, int sign) {
    Endpoint far = sign > 0 ? divisor.max() : divisor.min().negate();
    if (far.signum() <= 0) {
      return IntSet.EMPTY;
    }
    Endpoint near = (sign > 0 ? divisor.min() : divisor.max().negate()).max(Endpoint.ONE);
    Endpoint low = sign > 0 ? z.min() : z.max().negate();
    Endpoint high = sign > 0 ? z.max() : z.min().negate();
    return factor
        .domain()
        .within(leastQuotient(low, near, far), leastQuotient(high.negate(), near, far).negate());
  }

  /** The least integer whose product with a positive divisor in a range can reach a value. */
  private static Endpoint leastQuotient(Endpoint value, Endpoint near, Endpoint far) {
    return value.ceilDiv(value.signum() > 0 ? far : near);
  }
}
