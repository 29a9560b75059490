package dev.extenso.fd;

import org.jspecify.annotations.Nullable;

/**
 * That a linear sum is zero, is not zero, or is at most zero. It narrows bounds, and whole domains
 * once an equation only says that one variable is another plus a constant.
 */
final class LinearRelation {
  /** What is known of a constraint's truth. */
  enum Status {
    FALSE,
    OPEN,
    TRUE;

    static Status of(boolean truth) {
      return truth ? TRUE : FALSE;
    }
  }

  private static final int SAFE_BITS = 60;

  private final Endpoint[] factors;
  final IntVar[] variables;
  private final Endpoint constant;

  /** {@code EQUAL}, {@code UNEQUAL} or {@code AT_MOST}. */
  private final Relop relation;

  // What the latest survey found. They mean nothing between runs.
  private int open;
  private int first;
  private int second;
  private Endpoint rest = Endpoint.ZERO;
  private long least;
  private long most;
  private long widest;

  /** If every bound is nearer to zero than this, no part of the sum overflows a word. */
  private final long safe;

  private LinearRelation(
      Endpoint[] factors, IntVar[] variables, Endpoint constant, Relop relation) {
    this.factors = factors;
    this.variables = variables;
    this.constant = constant;
    this.relation = relation;
    Endpoint weight = Endpoint.ONE;
    for (Endpoint factor : factors) {
      weight = weight.plus(factor.abs());
    }
    this.safe = constant.bits() < SAFE_BITS ? (1L << SAFE_BITS) / weight.word : 0;
  }

  /** The variables are distinct, and no factor is zero. */
  static LinearRelation of(
      Endpoint[] factors, IntVar[] variables, Endpoint constant, Relop relation) {
    boolean flips = relation == Relop.GREATER || relation == Relop.AT_LEAST;
    boolean strict = relation == Relop.GREATER || relation == Relop.LESS;
    boolean orders = relation != Relop.EQUAL && relation != Relop.UNEQUAL;
    Endpoint divisor = factors.length == 0 ? Endpoint.ONE : Endpoint.ZERO;
    for (Endpoint factor : factors) {
      divisor = divisor.gcd(factor);
    }
    if (!orders && !constant.mod(divisor).isZero()) {
      return new LinearRelation(new Endpoint[0], new IntVar[0], Endpoint.ONE, relation);
    }
    Endpoint[] reduced = new Endpoint[factors.length];
    for (int i = 0; i < reduced.length; i++) {
      reduced[i] = (flips ? factors[i].negate() : factors[i]).floorDiv(divisor);
    }
    Endpoint offset = flips ? constant.negate() : constant;
    offset = (strict ? offset.next() : offset).ceilDiv(divisor);
    return new LinearRelation(reduced, variables, offset, orders ? Relop.AT_MOST : relation);
  }

  LinearRelation negation() {
    return relation == Relop.AT_MOST
        ? of(factors, variables, constant, Relop.GREATER)
        : new LinearRelation(
            factors, variables, constant, relation == Relop.EQUAL ? Relop.UNEQUAL : Relop.EQUAL);
  }

  /** What may let this, or its negation, be decided or narrow. */
  IntVar.Event event() {
    return relation == Relop.AT_MOST ? IntVar.Event.BOUNDS : IntVar.Event.DOMAIN;
  }

  /**
   * Has two of the program's variables unified, if all that it still says is that they are equal.
   */
  boolean unifies(Propagation solver) {
    if (relation != Relop.EQUAL || solver.labeling) {
      return false;
    }
    survey();
    boolean same =
        open == 2
            && rest.isZero()
            && factors[first].plus(factors[second]).isZero()
            && variables[first].variable != null
            && variables[second].variable != null;
    if (same) {
      solver.unifyLater(variables[first], variables[second]);
    }
    return same;
  }

  /** Enforces it for a propagator, which retires if that leaves nothing to do. */
  boolean propagate(Propagator propagator) {
    Status status = enforce();
    if (status == Status.OPEN) {
      return open != 2 || !unifies(propagator.statement.solver) || propagator.retire();
    }
    return status == Status.TRUE && propagator.retire();
  }

  void post(Statement statement) {
    if (variables.length <= 1) {
      statement.require(enforce() != Status.FALSE);
    } else if (variables.length == 2
        && relation == Relop.UNEQUAL
        && factors[0].isUnit()
        && factors[0].plus(factors[1]).isZero()) {
      statement.add(
          new Disequation(statement, variables[0], variables[1], constant.times(factors[0])));
    } else if (variables.length == 2
        && relation == Relop.EQUAL
        && constant.isZero()
        && factors[0].isUnit() != factors[1].isUnit()) {
      int unit = factors[0].isUnit() ? 0 : 1;
      IntVar factor = statement.constant(factors[1 - unit].times(factors[unit]).negate());
      statement.add(new Product(statement, factor, variables[1 - unit], variables[unit]));
    } else {
      statement.add(new Enforcer(statement));
    }
  }

  private final class Enforcer extends Propagator {
    Enforcer(Statement statement) {
      super(statement);
    }

    @Override
    void attach() {
      watch(relation == Relop.UNEQUAL ? IntVar.Event.FIXED : event(), variables);
    }

    @Override
    boolean propagate() {
      return LinearRelation.this.propagate(this);
    }

    @Override
    boolean isIdempotent() {
      return relation != Relop.EQUAL;
    }
  }

  /** Counts the variables that are not fixed, notes the first two, and adds up the others. */
  private void survey() {
    Endpoint sum = constant;
    int count = 0;
    for (int i = 0; i < variables.length; i++) {
      if (variables[i].isFixed()) {
        sum = sum.plus(factors[i].times(variables[i].min()));
      } else if (count++ == 0) {
        first = i;
      } else {
        second = i;
      }
    }
    open = count;
    rest = sum;
  }

  /** The value of the last open variable that makes the sum zero, if an integer does. */
  private @Nullable Endpoint root() {
    Endpoint factor = factors[first];
    if (factor.isUnit()) {
      return factor.signum() < 0 ? rest : rest.negate();
    }
    Endpoint value = rest.negate().floorDiv(factor);
    return value.times(factor).plus(rest).isZero() ? value : null;
  }

  private boolean isOffset() {
    return open == 2 && factors[first].isUnit() && factors[second].isUnit();
  }

  /** The values that one of the last two open variables can have, going by the other. */
  private IntSet image(int from, int to) {
    int sign = -factors[from].signum() * factors[to].signum();
    return variables[from].domain().signed(sign).shift(rest.times(factors[to]).negate());
  }

  /** The least value of one term of the sum, or the greatest if the sign is negative. */
  private Endpoint extreme(int index, int sign) {
    Endpoint factor = factors[index];
    IntVar variable = variables[index];
    return factor.times(factor.signum() == sign ? variable.min() : variable.max());
  }

  /** The sign of the sum's least value, or of its greatest if the given sign is negative. */
  private int extremeSign(int sign) {
    Endpoint sum = constant;
    for (int i = 0; i < variables.length; i++) {
      sum = sum.plus(extreme(i, sign));
    }
    return sum.signum();
  }

  /** Finds the range of the sum, and the widest of its terms, if words will do. */
  private boolean measure() {
    long low = constant.word;
    long high = low;
    long width = 0;
    for (int i = 0; i < variables.length; i++) {
      IntSet domain = variables[i].domain();
      if (domain.min.word <= -safe || domain.max.word >= safe) {
        return false;
      }
      long one = factors[i].word * domain.min.word;
      long other = factors[i].word * domain.max.word;
      low += Math.min(one, other);
      high += Math.max(one, other);
      width = Math.max(width, Math.abs(one - other));
    }
    least = low;
    most = high;
    widest = width;
    return safe > 0;
  }

  /** As {@link #bound}, after {@link #measure}: no term may be further than this from its best. */
  private boolean boundWords(int sign, long slack) {
    for (int i = 0; slack >= 0 && slack < widest && i < variables.length; i++) {
      IntVar variable = variables[i];
      long low = variable.min().word;
      long high = variable.max().word;
      long size = Math.abs(factors[i].word);
      if (size * (high - low) > slack
          && !(factors[i].signum() == sign
              ? variable.atMost(Endpoint.of(low + slack / size))
              : variable.atLeast(Endpoint.of(high - slack / size)))) {
        return false;
      }
    }
    return slack >= 0;
  }

  /** Whether the domains decide it. */
  Status status() {
    if (relation == Relop.AT_MOST) {
      boolean words = measure();
      if ((words ? least : extremeSign(1)) > 0) {
        return Status.FALSE;
      }
      return (words ? most : extremeSign(-1)) <= 0 ? Status.TRUE : Status.OPEN;
    }
    survey();
    boolean possible;
    if (open == 0) {
      return Status.of(relation.holds(rest.signum()));
    } else if (open == 1) {
      Endpoint root = root();
      possible = root != null && variables[first].contains(root);
    } else if (isOffset()) {
      possible = variables[first].domain().intersects(image(second, first));
    } else {
      possible = measure() ? least <= 0 && most >= 0 : extremeSign(1) <= 0 && extremeSign(-1) >= 0;
    }
    return possible ? Status.OPEN : Status.of(relation == Relop.UNEQUAL);
  }

  /** Narrows the domains, and tells whether it has failed or now holds of all their values. */
  private Status enforce() {
    if (relation == Relop.AT_MOST) {
      if (measure() && (most <= 0 || widest <= -least)) {
        return most <= 0 ? Status.TRUE : Status.OPEN;
      }
      return bound(1) ? status() : Status.FALSE;
    }
    survey();
    boolean equal = relation == Relop.EQUAL;
    if (open == 0) {
      return Status.of(rest.isZero() == equal);
    } else if (open == 1) {
      Endpoint root = root();
      IntVar last = variables[first];
      return Status.of(root == null ? !equal : equal ? last.fix(root) : last.remove(root));
    } else if (!equal) {
      return Status.OPEN;
    }
    boolean possible =
        isOffset()
            ? variables[first].restrict(image(second, first))
                && variables[second].restrict(image(first, second))
            : isDivisible() && bound(1) && bound(-1);
    return possible ? Status.OPEN : Status.FALSE;
  }

  /** Bounds alone would take as long as the domains are wide to refute {@code 2*X - 2*Y #= 1}. */
  private boolean isDivisible() {
    return open > 2 || rest.mod(factors[first].gcd(factors[second])).isZero();
  }

  /**
   * Narrows the bounds so that the sum can be at most zero, or at least if the sign is negative.
   */
  private boolean bound(int sign) {
    if (measure()) {
      return boundWords(sign, sign > 0 ? -least : most);
    }
    Endpoint best = constant;
    int unbounded = -1;
    for (int i = 0; i < variables.length; i++) {
      Endpoint term = extreme(i, sign);
      if (term.isFinite()) {
        best = best.plus(term);
      } else if (unbounded >= 0) {
        return true;
      } else {
        unbounded = i;
      }
    }
    if (unbounded >= 0) {
      return limit(unbounded, sign, best.negate());
    } else if (best.signum() == sign) {
      return false;
    }
    for (int i = 0; i < variables.length; i++) {
      if (!variables[i].isFixed() && !limit(i, sign, extreme(i, sign).minus(best))) {
        return false;
      }
    }
    return true;
  }

  /** Keeps one term of the sum at most a value, or at least that if the sign is negative. */
  private boolean limit(int index, int sign, Endpoint value) {
    Endpoint factor = factors[index];
    return factor.signum() == sign
        ? variables[index].atMost(value.floorDiv(factor))
        : variables[index].atLeast(value.ceilDiv(factor));
  }
}
