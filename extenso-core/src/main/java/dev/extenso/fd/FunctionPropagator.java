package dev.extenso.fd;

/** That {@code z} is the value of an operation. Subclasses narrow while an operand is open. */
abstract class FunctionPropagator extends Propagator {
  final Operation operation;
  final IntVar x;
  final IntVar y;
  final IntVar z;

  FunctionPropagator(Statement statement, Operation operation, IntVar x, IntVar y, IntVar z) {
    super(statement);
    this.operation = operation;
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Any of the three may be one variable, so narrowing one can change another. */
  abstract boolean narrow();

  @Override
  final void attach() {
    watch(IntVar.Event.DOMAIN, x, y, z);
  }

  @Override
  final boolean propagate() {
    if (x.isFixed() && y.isFixed()) {
      Endpoint value = operation.apply(x.min(), y.min());
      return value != null && z.fix(value) && retire();
    }
    return narrow();
  }
}
