package dev.extenso.fd;

import dev.extenso.machine.Chain;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constraint as the program stated it, and the propagators that enforce it. Answers and copies
 * have the goal, so they never show the variables that stand for its subexpressions.
 */
final class Statement implements Comparable<Statement> {
  final Machine m;
  final Propagation solver;
  final Struct goal;

  /** The clock when it was made. Its propagators need no trailing for an earlier choice point. */
  final long stamp;

  private final long serial;
  private @Nullable Chain<Propagator> propagators;

  /** Set if narrowing has left a domain empty while the goal was being read. */
  private boolean impossible;

  Statement(Propagation solver, Struct goal) {
    this.m = solver.m;
    this.solver = solver;
    this.goal = goal;
    this.stamp = m.clock;
    this.serial = solver.statements++;
  }

  Term arg(int index) {
    return goal.arg(index).deref();
  }

  void add(Propagator propagator) {
    propagators = new Chain<>(propagator, propagators);
    propagator.attach();
    solver.enqueue(propagator);
  }

  /** Notes the result of a narrowing. Reading goes on after a failure, to find errors too. */
  void require(boolean possible) {
    impossible |= !possible;
  }

  boolean isPossible() {
    return !impossible;
  }

  /** Takes its propagators away, so that the goal can be stated again. */
  void withdraw() {
    for (Chain<Propagator> rest = propagators; rest != null; rest = rest.tail) {
      rest.head.retire();
    }
  }

  /** The solver's variable for a term, which has to be an integer or a variable. */
  IntVar variable(Term term) {
    return term.deref() instanceof Var variable
        ? IntegerAttribute.INTEGERS.of(solver, variable)
        : constant(Endpoint.integer(term.deref()));
  }

  IntVar variable(Term term, IntSet allowed) {
    IntVar variable = variable(term);
    require(variable.restrict(allowed));
    return variable;
  }

  IntVar[] variables(Term list) {
    List<Term> items = items(list);
    IntVar[] variables = new IntVar[items.size()];
    for (int i = 0; i < variables.length; i++) {
      variables[i] = variable(items.get(i));
    }
    return variables;
  }

  IntVar constant(Endpoint value) {
    return hidden(IntSet.of(value));
  }

  /** A new variable that no term stands for. Fixing those of the goal has to fix it too. */
  IntVar hidden(IntSet domain) {
    return new IntVar(solver, null, IntegerAttribute.INTEGERS, domain);
  }

  /** The dereferenced items of a proper list. */
  static List<Term> items(Term list) {
    List<Term> items = new ArrayList<>();
    Term end = Terms.items(list, items);
    if (end != Atom.NIL) {
      throw end instanceof Var ? PrologError.instantiation() : PrologError.type("list", list);
    }
    return items;
  }

  static Endpoint[] integers(Term list) {
    List<Term> items = items(list);
    Endpoint[] values = new Endpoint[items.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Endpoint.integer(items.get(i));
    }
    return values;
  }

  /** The error for a term that is outside a domain, or else unbound. */
  static PrologError outside(String domain, Term term) {
    return term instanceof Var ? PrologError.instantiation() : PrologError.domain(domain, term);
  }

  @Override
  public int compareTo(Statement other) {
    return Long.compare(serial, other.serial);
  }
}
