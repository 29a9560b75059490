package dev.extenso.fd;

/** {@code min(x, y) = z}, {@code max(x, y) = z} and {@code abs(x) = z}. */
final class Extremum extends FunctionPropagator {
  Extremum(Statement statement, Operation operation, IntVar x, IntVar y, IntVar z) {
    super(statement, operation, x, y, z);
  }

  @Override
  boolean narrow() {
    if (operation == Operation.ABS) {
      return z.restrict(x.domain().negate().union(x.domain()).intersect(IntSet.NATURAL))
          && x.restrict(z.domain().negate().union(z.domain()));
    }
    boolean possible =
        operation == Operation.MAX
            ? z.within(x.min().max(y.min()), x.max().max(y.max()))
                && x.atMost(z.max())
                && y.atMost(z.max())
            : z.within(x.min().min(y.min()), x.max().min(y.max()))
                && x.atLeast(z.min())
                && y.atLeast(z.min());
    return possible && (!loses(x, y) || z.equate(y)) && (!loses(y, x) || z.equate(x));
  }

  private boolean loses(IntVar one, IntVar other) {
    if (one.isFixed() && !z.contains(one.min())) {
      return true;
    }
    return operation == Operation.MAX ? one.max().below(other.min()) : one.min().above(other.max());
  }
}
