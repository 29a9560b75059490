package dev.extenso.fd;

/** That a truth value says whether a variable is in a set. */
final class Membership extends Propagator {
  private final IntVar variable;
  private final IntSet inside;
  private final IntSet outside;
  private final IntVar truth;

  Membership(Statement statement, IntVar variable, IntSet set, IntVar truth) {
    super(statement);
    this.variable = variable;
    this.inside = set;
    this.outside = set.complement();
    this.truth = truth;
  }

  static IntVar truth(Statement statement, IntVar variable, IntSet set) {
    IntVar truth = statement.hidden(IntSet.BOOLEAN);
    statement.add(new Membership(statement, variable, set, truth));
    return truth;
  }

  @Override
  void attach() {
    watch(IntVar.Event.DOMAIN, variable, truth);
  }

  @Override
  boolean propagate() {
    if (truth.isFixed()) {
      return variable.restrict(truth.min().isZero() ? outside : inside) && retire();
    }
    boolean may = variable.domain().intersects(inside);
    return (may && variable.domain().intersects(outside)) || (truth.fix(may) && retire());
  }
}
