package dev.extenso.fd;

/**
 * {@code x mod y = z}, which has the sign of {@code y}, and {@code rem}, with that of {@code x}.
 */
final class Remainder extends FunctionPropagator {
  Remainder(Statement statement, Operation operation, IntVar x, IntVar y, IntVar z) {
    super(statement, operation, x, y, z);
  }

  @Override
  boolean narrow() {
    if (!y.remove(Endpoint.ZERO) || !(operation == Operation.MOD ? narrowMod() : narrowRem())) {
      return false;
    }
    if (x == y) {
      return z.fix(Endpoint.ZERO) && retire();
    }
    if (!y.isFixed()) {
      return true;
    }
    Endpoint divisor = y.min();
    if (z.isFixed()) {
      Endpoint size = divisor.abs();
      Endpoint low = x.min();
      Endpoint high = x.max();
      return x.within(
          low.isFinite() ? low.plus(z.min().minus(low).mod(size)) : low,
          high.isFinite() ? high.minus(high.minus(z.min()).mod(size)) : high);
    }
    Endpoint quotient = quotient(x.min(), divisor);
    if (!quotient.is(quotient(x.max(), divisor))) {
      return true;
    }
    Endpoint multiple = quotient.times(divisor);
    return z.restrict(x.domain().shift(multiple.negate()))
        && x.restrict(z.domain().shift(multiple));
  }

  private Endpoint quotient(Endpoint dividend, Endpoint divisor) {
    return operation == Operation.MOD ? dividend.floorDiv(divisor) : dividend.truncDiv(divisor);
  }

  private boolean narrowMod() {
    Endpoint high = y.max().previous().max(Endpoint.ZERO);
    boolean natural = x.min().signum() >= 0 && y.min().signum() > 0;
    return z.within(y.min().next().min(Endpoint.ZERO), natural ? high.min(x.max()) : high);
  }

  private boolean narrowRem() {
    Endpoint most = y.domain().magnitude().previous();
    return z.within(
            most.negate().max(x.min().min(Endpoint.ZERO)), most.min(x.max().max(Endpoint.ZERO)))
        && (z.min().signum() <= 0 || x.atLeast(z.min()))
        && (z.max().signum() >= 0 || x.atMost(z.max()));
  }
}
