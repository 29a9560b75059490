package dev.extenso.fd;

import dev.extenso.term.Struct;
import dev.extenso.term.Var;

/** {@code zcompare(Order, A, B)}: the order is the sign of {@code A - B}. */
final class ThreeWayComparison extends Propagator {
  private final IntVar order;
  private final IntVar left;
  private final IntVar right;

  private ThreeWayComparison(Statement statement, IntVar order, IntVar left, IntVar right) {
    super(statement);
    this.order = order;
    this.left = left;
    this.right = right;
  }

  static void post(Statement statement) {
    IntVar left = statement.variable(statement.arg(1));
    IntVar right = statement.variable(statement.arg(2));
    if (statement.arg(0) instanceof Var open) {
      IntVar order = IntegerAttribute.ORDERS.of(statement.solver, open);
      statement.add(new ThreeWayComparison(statement, order, left, right));
      return;
    }
    long sign = IntegerAttribute.ORDERS.value(statement.arg(0)).word;
    Relop relation = sign < 0 ? Relop.LESS : sign > 0 ? Relop.GREATER : Relop.EQUAL;
    Struct goal = Struct.of(relation.functor, statement.arg(1), statement.arg(2));
    statement.require(sign >= -1 && Vocabulary.read(statement.solver, goal));
  }

  @Override
  void attach() {
    watch(IntVar.Event.BOUNDS, order, left, right);
  }

  @Override
  boolean propagate() {
    if (left == right || (left.isFixed() && right.isFixed())) {
      return order.fix(Endpoint.of(Integer.signum(left.min().compareTo(right.min())))) && retire();
    } else if (left.max().below(right.min()) || right.max().below(left.min())) {
      return order.fix(left.max().below(right.min()) ? Endpoint.MINUS_ONE : Endpoint.ONE)
          && retire();
    } else if (!order.isFixed()) {
      return true;
    } else if (order.min().isZero()) {
      return left.equate(right);
    }
    IntVar less = order.min().signum() < 0 ? left : right;
    IntVar more = less == left ? right : left;
    return less.atMost(more.max().previous()) && more.atLeast(less.min().next());
  }
}
