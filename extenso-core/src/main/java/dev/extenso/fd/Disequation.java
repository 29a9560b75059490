package dev.extenso.fd;

/** {@code x + offset #\= y}, the commonest of linear constraints. */
final class Disequation extends Propagator {
  private final IntVar x;
  private final IntVar y;
  private final Endpoint offset;

  Disequation(Statement statement, IntVar x, IntVar y, Endpoint offset) {
    super(statement);
    this.x = x;
    this.y = y;
    this.offset = offset;
  }

  @Override
  void attach() {
    x.watch(IntVar.Event.FIXED, this);
    y.watch(IntVar.Event.FIXED, this);
  }

  @Override
  boolean propagate() {
    if (!x.isFixed() && !y.isFixed()) {
      return true;
    }
    return x.isFixed() ? y.remove(x.min().plus(offset)) : x.remove(y.min().minus(offset));
  }

  /** It is never retired, which would cost more than its second run does. */
  @Override
  boolean constrains() {
    return isAlive() && !x.isFixed() && !y.isFixed();
  }
}
