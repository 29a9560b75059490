package dev.extenso.fd;

/** {@code element(Index, Items, Value)}, counting from one. */
final class ElementAt extends Propagator {
  private final IntVar index;
  private final IntVar[] items;
  private final IntVar value;

  private ElementAt(Statement statement, IntVar index, IntVar[] items, IntVar value) {
    super(statement);
    this.index = index;
    this.items = items;
    this.value = value;
  }

  static void post(Statement statement) {
    IntVar[] items = statement.variables(statement.arg(1));
    IntVar index =
        statement.variable(statement.arg(0), IntSet.range(Endpoint.ONE, Endpoint.of(items.length)));
    statement.add(new ElementAt(statement, index, items, statement.variable(statement.arg(2))));
  }

  @Override
  void attach() {
    watch(IntVar.Event.DOMAIN, items);
    watch(IntVar.Event.DOMAIN, index, value);
  }

  @Override
  boolean propagate() {
    if (index.isFixed()) {
      IntVar item = items[(int) index.min().word - 1];
      return value.equate(item) && (!(value.isFixed() || value == item) || retire());
    }
    IntSet positions = index.domain();
    IntSetBuilder reachable = new IntSetBuilder();
    for (int run = 0; run < positions.intervals(); run++) {
      for (int at = (int) positions.low(run).word; at <= positions.high(run).word; at++) {
        IntSet candidate = items[at - 1].domain();
        if (!candidate.intersects(value.domain())) {
          if (!index.remove(Endpoint.of(at))) {
            return false;
          }
        } else if (!value.isFixed()) {
          reachable.add(candidate);
        }
      }
    }
    return value.isFixed() || value.restrict(reachable.build());
  }
}
