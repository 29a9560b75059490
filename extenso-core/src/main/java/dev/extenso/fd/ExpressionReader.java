package dev.extenso.fd;

import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns an expression into a linear sum, with a variable and a propagator for each part that is not
 * linear.
 *
 * <pre>2*(X + Y*Z) - 1    becomes    2*X + 2*V - 1    where V = Y*Z</pre>
 */
final class ExpressionReader {
  /** A longer shift by a constant is left to wait for its operand. */
  private static final int LONGEST_SHIFT = 1 << 12;

  /** A term to add to a sum, or with {@code operands} one whose operands have been read. */
  private record Task(
      Term term,
      Endpoint factor,
      LinearSum into,
      @Nullable List<LinearSum> operands,
      @Nullable Task below) {}

  private final Statement statement;

  /**
   * Null if the expressions must have values. Otherwise it collects the truth values that say
   * whether they have, and reading constrains nothing else.
   */
  private final @Nullable List<IntVar> conditions;

  private @Nullable Task tasks;
  private @Nullable Term whole;
  private @Nullable Term result;

  ExpressionReader(Statement statement, @Nullable List<IntVar> conditions) {
    this.statement = statement;
    this.conditions = conditions;
  }

  /** The same for the two sides of an equation. If one is a variable, the other needs none. */
  LinearSum equation(Term left, Term right) {
    boolean swap = left instanceof Struct;
    whole = swap ? left : right;
    result = swap ? right : left;
    return difference(left, right);
  }

  LinearSum difference(Term left, Term right) {
    LinearSum sum = new LinearSum();
    add(left, Endpoint.ONE, sum);
    add(right, Endpoint.MINUS_ONE, sum);
    return sum;
  }

  void add(Term expression, Endpoint factor, LinearSum into) {
    read(expression, factor, into);
    for (Task task = tasks; task != null; task = tasks) {
      tasks = task.below();
      statement.solver.tick();
      List<LinearSum> operands = task.operands();
      if (operands == null) {
        expand((Struct) task.term(), task.factor(), task.into());
      } else {
        apply(task, operands.get(0), operands.get(1));
      }
    }
  }

  private void read(Term expression, Endpoint factor, LinearSum into) {
    Term term = expression.deref();
    Endpoint value = Endpoint.ifInteger(term);
    if (value != null) {
      into.add(factor.times(value));
    } else if (term instanceof Var) {
      into.add(factor, term);
    } else if (term instanceof Struct) {
      tasks = new Task(term, factor, into, null, tasks);
    } else {
      throw PrologError.domain("clpfd_expression", term);
    }
  }

  private void expand(Struct term, Endpoint factor, LinearSum into) {
    String name = term.name().name;
    if (term instanceof Struct.S2 pair && (name.equals("+") || name.equals("-"))) {
      read(pair.a0, factor, into);
      read(pair.a1, name.equals("+") ? factor : factor.negate(), into);
    } else if (term instanceof Struct.S1 one && (name.equals("-") || name.equals("\\"))) {
      read(one.a0, factor.negate(), into);
      into.add(name.equals("-") ? Endpoint.ZERO : factor.negate());
    } else if (term instanceof Struct.S1 one && (name.equals("?") || name.equals("#"))) {
      Term marked = one.a0.deref();
      read(marked instanceof Var ? marked : Endpoint.integer(marked).term(), factor, into);
    } else if (Operation.of(term.functor) == null) {
      throw PrologError.domain("clpfd_expression", term);
    } else {
      List<LinearSum> operands = List.of(new LinearSum(), new LinearSum());
      tasks = new Task(term, factor, into, operands, tasks);
      for (int i = 0; i < term.arity(); i++) {
        read(term.arg(i), Endpoint.ONE, operands.get(i));
      }
    }
  }

  private void apply(Task task, LinearSum left, LinearSum right) {
    Operation operation = Objects.requireNonNull(Operation.of(((Struct) task.term()).functor));
    Endpoint factor = task.factor();
    LinearSum into = task.into();
    if (left.isConstant() && right.isConstant()) {
      Endpoint value = operation.apply(left.constant, right.constant);
      if (value != null) {
        into.add(factor.times(value));
      } else if (conditions != null) {
        conditions.add(statement.constant(Endpoint.ZERO));
      } else {
        statement.require(false);
      }
      return;
    }
    if ((operation == Operation.SHIFT_LEFT || operation == Operation.SHIFT_RIGHT)
        && right.isConstant()
        && right.constant.signum() >= 0
        && right.constant.word <= LONGEST_SHIFT) {
      operation = operation == Operation.SHIFT_LEFT ? Operation.TIMES : Operation.FLOOR_QUOTIENT;
      right.constant = Endpoint.TWO.power(right.constant);
    }
    if (operation == Operation.TIMES && (left.isConstant() || right.isConstant())) {
      boolean first = left.isConstant();
      into.add(factor.times((first ? left : right).constant), first ? right : left);
      return;
    }
    IntVar x = left.asVariable(statement);
    IntVar y = right.asVariable(statement);
    if (conditions != null && operation.guardsFirst()) {
      x = guarded(operation, x, x, conditions);
    } else if (conditions != null) {
      y = guarded(operation, x, y, conditions);
    }
    Term named = task.term() == whole && !(result instanceof Struct) ? result : null;
    IntVar z = named == null ? statement.hidden(IntSet.ALL) : statement.variable(named);
    statement.add(operation.propagator(statement, x, y, z));
    into.add(factor, named instanceof Var ? named : z);
  }

  /** A stand-in for an operand, for which the operation always has a value. */
  private IntVar guarded(Operation operation, IntVar base, IntVar operand, List<IntVar> needed) {
    IntSet allowed = operation.defined();
    if (operand.domain().intersect(allowed) == operand.domain()) {
      return operand;
    }
    IntVar defined = Membership.truth(statement, operand, allowed);
    if (operation == Operation.POWER) {
      IntSet units = IntSet.of(Endpoint.MINUS_ONE).union(IntSet.of(Endpoint.ONE));
      IntVar natural = defined;
      defined = statement.hidden(IntSet.BOOLEAN);
      IntVar unit = Membership.truth(statement, base, units);
      statement.add(new Connective(statement, Connective.OR, natural, unit, defined));
    }
    needed.add(defined);
    IntVar safe = statement.hidden(IntSet.ALL);
    statement.add(new Fallback(statement, defined, operand, safe));
    return safe;
  }

  /** That one variable equals another if a condition holds, and is 1 otherwise. */
  private static final class Fallback extends Propagator {
    private final IntVar condition;
    private final IntVar operand;
    private final IntVar safe;

    Fallback(Statement statement, IntVar condition, IntVar operand, IntVar safe) {
      super(statement);
      this.condition = condition;
      this.operand = operand;
      this.safe = safe;
    }

    @Override
    void attach() {
      watch(IntVar.Event.DOMAIN, condition, operand, safe);
    }

    @Override
    boolean propagate() {
      if (!condition.isFixed()) {
        return true;
      }
      return condition.min().isZero()
          ? safe.fix(Endpoint.ONE) && retire()
          : safe.equate(operand) && (!safe.isFixed() || retire());
    }
  }
}
