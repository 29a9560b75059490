package dev.extenso.fd;

import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;

/** serialized/2 and disjoint2/1, as disjunctions about each pair. */
final class NonOverlap {
  /** An interval on one axis. */
  private record Extent(IntVar start, IntVar length) {}

  private NonOverlap() {}

  static void serialized(Statement statement) {
    IntVar[] starts = statement.variables(statement.arg(0));
    Endpoint[] durations = Statement.integers(statement.arg(1));
    statement.require(starts.length == durations.length);
    for (int i = 0; i < starts.length && starts.length == durations.length; i++) {
      for (int j = i + 1; j < starts.length; j++) {
        statement.solver.tick();
        statement.add(new Apart(statement, starts[i], durations[i], starts[j], durations[j]));
      }
    }
  }

  /** That one of two tasks ends before the other starts. */
  private static final class Apart extends Propagator {
    private final IntVar one;
    private final Endpoint oneLength;
    private final IntVar other;
    private final Endpoint otherLength;

    Apart(Statement statement, IntVar one, Endpoint oneLength, IntVar other, Endpoint otherLength) {
      super(statement);
      this.one = one;
      this.oneLength = oneLength;
      this.other = other;
      this.otherLength = otherLength;
    }

    @Override
    void attach() {
      watch(IntVar.Event.BOUNDS, one, other);
    }

    @Override
    boolean propagate() {
      if (one.min().plus(oneLength).above(other.max())) {
        return order(other, otherLength, one);
      }
      return other.min().plus(otherLength).above(one.max()) ? order(one, oneLength, other) : true;
    }

    private boolean order(IntVar first, Endpoint length, IntVar second) {
      return second.atLeast(first.min().plus(length))
          && first.atMost(second.max().minus(length))
          && (first.max().plus(length).above(second.min()) || retire());
    }
  }

  static void rectangles(Statement statement) {
    List<Extent> across = new ArrayList<>();
    List<Extent> down = new ArrayList<>();
    for (Term item : Statement.items(statement.arg(0))) {
      if (!(item instanceof Struct.S4 shape)) {
        throw Statement.outside("disjoint2_rectangle", item);
      }
      across.add(new Extent(statement.variable(shape.a0), statement.variable(shape.a1)));
      down.add(new Extent(statement.variable(shape.a2), statement.variable(shape.a3)));
    }
    for (int i = 0; i < across.size(); i++) {
      for (int j = i + 1; j < across.size(); j++) {
        statement.solver.tick();
        separate(statement, across.get(i), across.get(j), down.get(i), down.get(j));
        separate(statement, down.get(i), down.get(j), across.get(i), across.get(j));
      }
    }
  }

  /** If one rectangle starts within the other on an axis, they are apart on the other axis. */
  private static void separate(Statement statement, Extent a, Extent b, Extent c, Extent d) {
    IntVar meet =
        join(statement, Connective.OR, startsIn(statement, a, b), startsIn(statement, b, a));
    IntVar apart =
        join(
            statement,
            Connective.OR,
            Reification.truth(statement, overhang(c, d), Relop.AT_MOST),
            Reification.truth(statement, overhang(d, c), Relop.AT_MOST));
    IntVar always = statement.constant(Endpoint.ONE);
    statement.add(new Connective(statement, Connective.IMPLIES, meet, apart, always));
  }

  private static IntVar startsIn(Statement statement, Extent inner, Extent outer) {
    LinearSum lead = LinearSum.difference(outer.start(), inner.start());
    return join(
        statement,
        Connective.AND,
        Reification.truth(statement, lead, Relop.AT_MOST),
        Reification.truth(statement, overhang(outer, inner), Relop.GREATER));
  }

  /** How far the end of one extent lies beyond the start of another. */
  private static LinearSum overhang(Extent first, Extent second) {
    return LinearSum.difference(first.start(), second.start()).plus(Endpoint.ONE, first.length());
  }

  private static IntVar join(Statement statement, int function, IntVar x, IntVar y) {
    IntVar truth = statement.hidden(IntSet.BOOLEAN);
    statement.add(new Connective(statement, function, x, y, truth));
    return truth;
  }
}
