package dev.extenso.fd;

import java.util.function.UnaryOperator;

/** {@code x // y = z} and {@code x div y = z}. Neither changes if both operands change sign. */
final class Quotient extends FunctionPropagator {
  Quotient(Statement statement, Operation operation, IntVar x, IntVar y, IntVar z) {
    super(statement, operation, x, y, z);
  }

  private Endpoint divide(Endpoint dividend, Endpoint divisor) {
    return operation == Operation.QUOTIENT
        ? dividend.truncDiv(divisor)
        : dividend.floorDiv(divisor);
  }

  /** The least dividend that gives a quotient with a positive divisor. */
  private Endpoint firstDividend(Endpoint quotient, Endpoint divisor) {
    return operation == Operation.QUOTIENT && quotient.signum() <= 0
        ? quotient.previous().times(divisor).next()
        : quotient.times(divisor);
  }

  private Endpoint lastDividend(Endpoint quotient, Endpoint divisor) {
    return firstDividend(quotient.next(), divisor).previous();
  }

  @Override
  boolean narrow() {
    if (!y.remove(Endpoint.ZERO)) {
      return false;
    }
    if (x == y) {
      return z.fix(Endpoint.ONE) && retire();
    }
    if (y.isFixed()) {
      Endpoint size = y.min().abs();
      int sign = y.min().signum();
      UnaryOperator<Endpoint> quotient = end -> divide(end, size);
      return z.restrict(x.domain().signed(sign).map(quotient, quotient))
          && x.restrict(
              z.domain()
                  .map(low -> firstDividend(low, size), high -> lastDividend(high, size))
                  .signed(sign))
          && (!z.isFixed() || !isSettled(size, sign) || retire());
    }
    IntSet quotients = IntSet.EMPTY;
    IntSet dividends = IntSet.EMPTY;
    for (int sign = -1; sign <= 1; sign += 2) {
      IntSet divisors = y.domain().signed(sign).within(Endpoint.ONE, Endpoint.SUP);
      if (!divisors.isEmpty()) {
        Endpoint near = divisors.min;
        Endpoint far = divisors.max;
        IntSet given = x.domain().signed(sign);
        quotients =
            quotients.union(
                IntSet.range(
                    divide(given.min, near).min(divide(given.min, far)),
                    divide(given.max, near).max(divide(given.max, far))));
        dividends =
            dividends.union(
                IntSet.range(
                        firstDividend(z.min(), near).min(firstDividend(z.min(), far)),
                        lastDividend(z.max(), near).max(lastDividend(z.max(), far)))
                    .signed(sign));
      }
    }
    return z.within(quotients.min, quotients.max)
        && x.within(dividends.min, dividends.max)
        && narrowDivisor();
  }

  private boolean isSettled(Endpoint size, int sign) {
    IntSet dividends = x.domain().signed(sign);
    return divide(dividends.min, size).is(z.min()) && divide(dividends.max, size).is(z.min());
  }

  private boolean narrowDivisor() {
    if (!x.isFixed() || z.min().signum() <= 0) {
      return true;
    }
    Endpoint size = x.min().abs();
    IntSet sizes = IntSet.range(size.floorDiv(z.max().next()).next(), size.floorDiv(z.min()));
    return y.restrict(sizes.signed(x.min().signum()));
  }
}
