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
    Endpoint least = Endpoint.SUP;
    Endpoint most = Endpoint.INF;
    if (divisor.max().signum() > 0) {
      Endpoint near = divisor.min().max(Endpoint.ONE);
      least = leastQuotient(z.min(), near, divisor.max());
      most = leastQuotient(z.max().negate(), near, divisor.max()).negate();
    }
    if (divisor.min().signum() < 0) {
      Endpoint near = divisor.max().negate().max(Endpoint.ONE);
      Endpoint far = divisor.min().negate();
      least = least.min(leastQuotient(z.max().negate(), near, far));
      most = most.max(leastQuotient(z.min(), near, far).negate());
    }
    return factor.within(least, most);
  }

  /** The least integer whose product with a positive divisor in a range can reach a value. */
  private static Endpoint leastQuotient(Endpoint value, Endpoint near, Endpoint far) {
    return value.ceilDiv(value.signum() > 0 ? far : near);
  }
}
