package dev.extenso.fd;

/**
 * The operations on bits. Until the operands are fixed they only bound a result of natural ones.
 */
final class Bitwise extends FunctionPropagator {
  Bitwise(Statement statement, Operation operation, IntVar x, IntVar y, IntVar z) {
    super(statement, operation, x, y, z);
  }

  @Override
  boolean narrow() {
    if (operation.guardsFirst()) {
      return x.restrict(operation.defined())
          && z.within(Endpoint.ZERO, x.max().isFinite() ? Endpoint.of(x.max().bits()) : x.max());
    }
    if (x.min().signum() < 0 || y.min().signum() < 0) {
      return true;
    }
    Endpoint most =
        switch (operation) {
          case AND -> x.max().min(y.max());
          case OR, XOR -> x.max().plus(y.max());
          case SHIFT_RIGHT -> x.max();
          default ->
              y.max().word > Long.SIZE ? Endpoint.SUP : x.max().times(Endpoint.TWO.power(y.max()));
        };
    return z.within(Endpoint.ZERO, most);
  }
}
