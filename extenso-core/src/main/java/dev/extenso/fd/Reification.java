package dev.extenso.fd;

import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Ties formulas to their truth values. A comparison is false if one of its expressions has no
 * value.
 *
 * <pre>X #< 3 #\/ P    becomes    B #<==> X #< 3,  1 = B or P</pre>
 */
final class Reification {
  private static final Functor NOT = Functor.of("#\\", 1);
  private static final Functor OR = Functor.of("#\\/", 2);
  private static final Functor AND = Functor.of("#/\\", 2);
  private static final Functor IN = Functor.of("in", 2);
  private static final Functor IN_SET = Functor.of("in_set", 2);
  private static final Functor TUPLES_IN = Functor.of("tuples_in", 2);

  private record Claim(Term formula, IntVar truth) {}

  private final Statement statement;
  private final ArrayDeque<Claim> claims = new ArrayDeque<>();

  private Reification(Statement statement) {
    this.statement = statement;
  }

  /** Makes a formula true. */
  static void post(Statement statement, Term formula) {
    Reification reader = new Reification(statement);
    if (!formula.is(OR) || !reader.asDomain(formula)) {
      reader.claims.add(new Claim(formula, statement.constant(Endpoint.ONE)));
    }
    for (Claim next = reader.claims.poll(); next != null; next = reader.claims.poll()) {
      statement.solver.tick();
      reader.read(next.formula().deref(), next.truth());
    }
  }

  static boolean isReifiable(Term goal) {
    return goal instanceof Struct formula
        && (function(formula) != 0
            || Relop.of(formula.functor) != null
            || List.of(NOT, IN, IN_SET, TUPLES_IN).contains(formula.functor));
  }

  /** The truth table of a binary connective, or zero. */
  static int function(Struct formula) {
    return switch (formula.arity() == 2 ? formula.name().name : "") {
      case "#/\\" -> Connective.AND;
      case "#\\/" -> Connective.OR;
      case "#\\" -> Connective.XOR;
      case "#<==>" -> Connective.EQUIVALENT;
      case "#==>" -> Connective.IMPLIES;
      case "#<==" -> Connective.IMPLIED;
      default -> 0;
    };
  }

  /** Takes a disjunction such as {@code X #= 1 #\/ X in 5..7} as a domain, if it is one. */
  private boolean asDomain(Term disjunction) {
    IntSetBuilder values = new IntSetBuilder();
    Term subject = null;
    ArrayDeque<Term> parts = new ArrayDeque<>();
    for (Term next = disjunction; next != null; next = parts.poll()) {
      statement.solver.tick();
      if (!(next.deref() instanceof Struct.S2 part)) {
        return false;
      } else if (part.functor == OR) {
        parts.push(part.a1);
        parts.push(part.a0);
        continue;
      }
      boolean equation = part.functor == Relop.EQUAL.functor;
      boolean swap = equation && part.a1.deref() instanceof Var;
      Term variable = (swap ? part.a1 : part.a0).deref();
      Term given = (swap ? part.a0 : part.a1).deref();
      if (!(variable instanceof Var)
          || (subject != null && subject != variable)
          || (equation ? Endpoint.ifInteger(given) == null : part.functor != IN)) {
        return false;
      }
      subject = variable;
      values.add(DomainSyntax.read(given));
    }
    statement.variable(Objects.requireNonNull(subject), values.build());
    return true;
  }

  private static boolean isTruthValue(Term term) {
    return term instanceof Var || (term instanceof Int n && (n.value == 0 || n.value == 1));
  }

  /** The truth value of a formula that will be read later. */
  private IntVar truth(Term formula) {
    if (isTruthValue(formula.deref())) {
      return statement.variable(formula, IntSet.BOOLEAN);
    }
    IntVar truth = statement.hidden(IntSet.BOOLEAN);
    claims.add(new Claim(formula, truth));
    return truth;
  }

  private void read(Term term, IntVar truth) {
    if (isTruthValue(term)) {
      IntVar value = statement.variable(term, IntSet.BOOLEAN);
      LinearSum.difference(value, truth).compared(statement, Relop.EQUAL).post(statement);
      return;
    }
    if (!isReifiable(term)) {
      throw PrologError.domain("clpfd_reifiable_expression", term);
    }
    Struct formula = (Struct) term;
    Term first = formula.arg(0).deref();
    Term last = formula.arg(formula.arity() - 1).deref();
    Relop relation = Relop.of(formula.functor);
    int function = function(formula);
    if (relation != null) {
      compare(relation, first, last, truth);
    } else if (formula.functor == NOT) {
      IntVar one = statement.constant(Endpoint.ONE);
      statement.add(new Connective(statement, Connective.XOR, truth(first), one, truth));
    } else if (function == Connective.EQUIVALENT && truth.min().signum() > 0) {
      boolean swap = isTruthValue(last);
      claims.add(new Claim(swap ? first : last, truth(swap ? last : first)));
    } else if (function != 0) {
      statement.add(new Connective(statement, function, truth(first), truth(last), truth));
    } else if (formula.functor == TUPLES_IN) {
      claims.add(new Claim(spelledOut(first, last), truth));
    } else {
      IntSet set = formula.functor == IN ? DomainSyntax.read(last) : DomainSyntax.readSet(last);
      statement.add(new Membership(statement, statement.variable(first), set, truth));
    }
  }

  private void compare(Relop relation, Term left, Term right, IntVar truth) {
    List<IntVar> conditions = new ArrayList<>();
    LinearSum sum = new ExpressionReader(statement, conditions).difference(left, right);
    IntVar holds = truth;
    for (IntVar condition : conditions) {
      IntVar others = statement.hidden(IntSet.BOOLEAN);
      statement.add(new Connective(statement, Connective.AND, condition, others, holds));
      holds = others;
    }
    statement.add(new Reified(statement, sum.compared(statement, relation), holds));
  }

  /** tuples_in/2 as a formula of equations. */
  private Term spelledOut(Term tuples, Term relation) {
    List<Endpoint[]> rows = TupleTable.rows(relation);
    Term all = Int.of(1);
    for (Term tuple : Statement.items(tuples)) {
      List<Term> items = Statement.items(tuple);
      items.forEach(statement::variable);
      Term any = Int.of(0);
      for (Endpoint[] row : rows) {
        Term matches = Int.of(row.length == items.size() ? 1 : 0);
        for (int i = 0; i < Math.min(row.length, items.size()); i++) {
          Term equal = Struct.of(Relop.EQUAL.functor, items.get(i), row[i].term());
          matches = Struct.of(AND, matches, equal);
        }
        any = Struct.of(OR, any, matches);
      }
      all = Struct.of(AND, all, any);
    }
    return all;
  }

  /** That a truth value says whether a linear relation holds. */
  static final class Reified extends Propagator {
    private final LinearRelation relation;
    private final IntVar truth;
    private @Nullable LinearRelation negation;

    Reified(Statement statement, LinearRelation relation, IntVar truth) {
      super(statement);
      this.relation = relation;
      this.truth = truth;
    }

    @Override
    void attach() {
      watch(relation.event(), relation.variables);
      watch(IntVar.Event.FIXED, truth);
    }

    @Override
    boolean propagate() {
      if (!truth.isFixed()) {
        LinearRelation.Status status = relation.status();
        return status == LinearRelation.Status.OPEN
            || (retire() && truth.fix(status == LinearRelation.Status.TRUE));
      }
      LinearRelation chosen = relation;
      if (truth.min().isZero()) {
        negation = negation == null ? relation.negation() : negation;
        chosen = negation;
      }
      return chosen.propagate(this);
    }
  }

  /** The truth value of {@code sum relation 0}. */
  static IntVar truth(Statement statement, LinearSum sum, Relop relation) {
    IntVar truth = statement.hidden(IntSet.BOOLEAN);
    statement.add(new Reified(statement, sum.compared(statement, relation), truth));
    return truth;
  }
}
