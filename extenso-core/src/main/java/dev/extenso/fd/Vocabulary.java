package dev.extenso.fd;

import dev.extenso.machine.Machine;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.List;

/** The way into the solver: takes a constraint as a goal, and gives it its propagators. */
public final class Vocabulary {
  private static final Functor ABS = Functor.of("abs", 1);

  private Vocabulary() {}

  /** Imposes a constraint. Returns false if propagation shows that it cannot hold. */
  public static boolean post(Machine m, Struct goal) {
    Propagation solver = Propagation.of(m);
    return solver.finish(read(solver, goal));
  }

  public static boolean post(Machine m, String name, Term... args) {
    return post(m, Struct.of(name, args));
  }

  /** Imposes a comparison of two dereferenced expressions. */
  public static boolean compare(Machine m, Relop relation, Term left, Term right) {
    LinearRelation.Status plain = PlainArithmetic.compare(m, relation, left, right);
    return plain == LinearRelation.Status.OPEN
        ? post(m, new Struct.S2(relation.functor, left, right))
        : plain == LinearRelation.Status.TRUE;
  }

  /** Adds a goal's propagators to the queue, and does not run them. */
  static boolean read(Propagation solver, Struct goal) {
    Statement statement = new Statement(solver, goal);
    boolean read = false;
    try {
      Relop relation = Relop.of(goal.functor);
      if (relation != null) {
        comparison(statement, relation, statement.arg(0), statement.arg(1));
      } else {
        dispatch(statement);
      }
      read = true;
    } finally {
      if (!read) {
        solver.abandon();
      }
    }
    return statement.isPossible();
  }

  private static void dispatch(Statement statement) {
    Term first = statement.arg(0);
    switch (statement.goal.name().name) {
      case "in" -> statement.variable(first, DomainSyntax.read(statement.arg(1)));
      case "in_set" -> statement.variable(first, DomainSyntax.readSet(statement.arg(1)));
      case "ins" -> {
        IntVar[] variables = statement.variables(first);
        IntSet domain = DomainSyntax.read(statement.arg(1));
        for (IntVar variable : variables) {
          statement.require(variable.restrict(domain));
        }
      }
      case "sum", "scalar_product" -> sum(statement);
      case "all_different" -> AllDifferent.post(statement, statement.variables(first));
      case "all_distinct" -> AllDistinct.post(statement, statement.variables(first));
      case "element" -> ElementAt.post(statement);
      case "tuples_in" -> TupleTable.post(statement);
      case "global_cardinality" -> Cardinality.post(statement);
      case "circuit" -> Hamiltonian.post(statement);
      case "cumulative" -> Timetable.post(statement);
      case "serialized" -> NonOverlap.serialized(statement);
      case "disjoint2" -> NonOverlap.rectangles(statement);
      case "lex_chain" -> LexOrder.post(statement);
      case "chain" -> chain(statement);
      case "zcompare" -> ThreeWayComparison.post(statement);
      default -> Reification.post(statement, statement.goal);
    }
  }

  private static void comparison(Statement statement, Relop relation, Term left, Term right) {
    ExpressionReader reader = new ExpressionReader(statement, null);
    if (relation == Relop.UNEQUAL
        && (avoidsDistance(statement, left, right) || avoidsDistance(statement, right, left))) {
      return;
    }
    boolean equal = relation == Relop.EQUAL;
    LinearSum sum = equal ? reader.equation(left, right) : reader.difference(left, right);
    Var sole = equal ? sum.soleVariable() : null;
    if (sum.isConstant()) {
      statement.require(relation.holds(sum.constant.signum()));
    } else if (sole != null && !sole.isConstrained() && sole.deref() == sole) {
      Endpoint root = sum.root();
      statement.require(root != null && statement.m.bind(sole, root.number()));
    } else {
      sum.compared(statement, relation).post(statement);
    }
  }

  /** Takes {@code abs(E) #\= N} as two disequations, which wait for less than an equation does. */
  private static boolean avoidsDistance(Statement statement, Term absolute, Term distance) {
    Endpoint size = Endpoint.ifInteger(distance);
    if (!absolute.is(ABS) || size == null || size.signum() < 0) {
      return false;
    }
    LinearSum sum =
        new ExpressionReader(statement, null).difference(((Struct) absolute).arg(0), distance);
    sum.compared(statement, Relop.UNEQUAL).post(statement);
    sum.add(size.plus(size));
    sum.compared(statement, Relop.UNEQUAL).post(statement);
    return true;
  }

  private static void sum(Statement statement) {
    int at = statement.goal.arity() - 3;
    Endpoint[] factors = at == 0 ? null : Statement.integers(statement.arg(0));
    List<Term> items = Statement.items(statement.arg(at));
    Relop relation = Relop.named(statement.arg(at + 1));
    if (relation == null) {
      throw Statement.outside("scalar_product_relation", statement.arg(at + 1));
    }
    if (factors != null && factors.length != items.size()) {
      statement.require(false);
      return;
    }
    LinearSum sum = new LinearSum();
    for (int i = 0; i < items.size(); i++) {
      Endpoint factor = factors == null ? Endpoint.ONE : factors[i];
      if (items.get(i) instanceof Var variable) {
        sum.add(factor, variable);
      } else {
        sum.add(factor.times(Endpoint.integer(items.get(i))));
      }
    }
    new ExpressionReader(statement, null).add(statement.arg(at + 2), Endpoint.MINUS_ONE, sum);
    sum.compared(statement, relation).post(statement);
  }

  /** Each link is a statement of its own. */
  private static void chain(Statement statement) {
    statement.variables(statement.arg(0));
    Relop relation = Relop.named(statement.arg(1));
    if (relation == null || relation == Relop.UNEQUAL) {
      throw Statement.outside("chain_relation", statement.arg(1));
    }
    List<Term> items = Statement.items(statement.arg(0));
    for (int i = 1; i < items.size(); i++) {
      Struct link = Struct.of(relation.functor, items.get(i - 1), items.get(i));
      statement.require(read(statement.solver, link));
    }
  }
}
