package dev.extenso.fd;

import dev.extenso.constraint.Theory;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Ties an {@link IntVar} to the variable that it stands for. */
public final class IntegerAttribute extends Theory<IntVar> {
  static final IntegerAttribute INTEGERS = new IntegerAttribute(List.of());

  /** For the first argument of zcompare/3, whose three atoms stand for -1, 0 and 1. */
  static final IntegerAttribute ORDERS =
      new IntegerAttribute(List.of(Atom.of("<"), Atom.of("="), Atom.of(">")));

  private static final Functor IN = Functor.of("in", 2);

  /** The atoms that stand for the values from -1 on. Empty if the integers themselves do. */
  private final List<Atom> names;

  private IntegerAttribute(List<Atom> names) {
    this.names = names;
  }

  /** Whether a term is a variable that has a domain. */
  public static boolean isVariable(Term term) {
    return INTEGERS.get(term) != null;
  }

  /** The values that an integer or a variable can have. */
  public static IntSet domain(Term term) {
    IntVar known = INTEGERS.get(term);
    return known != null
        ? known.domain()
        : term instanceof Var ? IntSet.ALL : IntSet.of(Endpoint.integer(term));
  }

  /** How many constraints can still narrow a variable. */
  public static int degree(Term term) {
    IntVar known = INTEGERS.get(term);
    return known == null ? 0 : known.statements().size();
  }

  IntVar of(Propagation solver, Var variable) {
    IntVar known = get(variable);
    if (known == null) {
      IntSet all = names.isEmpty() ? IntSet.ALL : IntSet.range(Endpoint.MINUS_ONE, Endpoint.ONE);
      known = new IntVar(solver, variable, this, all);
      restrict(solver.m, variable, known);
    }
    return known;
  }

  Term term(Endpoint value) {
    return names.isEmpty() ? value.number() : names.get((int) value.word + 1);
  }

  /** The value that a term stands for. An atom that is no order gives one outside their domain. */
  Endpoint value(Term term) {
    return names.isEmpty() ? Endpoint.integer(term) : Endpoint.of(names.indexOf(term) - 1L);
  }

  @Override
  protected boolean bound(Machine m, IntVar known, Term term) {
    Endpoint value = value(term);
    return known.isFixed() ? known.min().is(value) : Propagation.of(m).finish(known.fix(value));
  }

  /** Its constraints are stated again, since one variable in two places may simplify them. */
  @Override
  protected boolean aliased(Machine m, IntVar known, Var other) {
    IntVar heir = get(other);
    if (heir == null) {
      restrict(m, other, known);
      return true;
    }
    Propagation solver = Propagation.of(m);
    boolean possible = heir.restrict(known.domain());
    for (Statement statement : known.statements(true)) {
      statement.withdraw();
      possible = possible && Vocabulary.read(solver, statement.goal);
    }
    return solver.finish(possible);
  }

  @Override
  protected List<Term> residuals(Var variable, IntVar known) {
    List<Statement> statements = known.statements();
    List<Term> goals = new ArrayList<>();
    if (names.isEmpty() && (statements.isEmpty() || !known.domain().isAll())) {
      goals.add(Struct.of(IN, variable, DomainSyntax.write(known.domain())));
    }
    for (Statement statement : statements) {
      goals.add(statement.goal);
    }
    return goals;
  }

  @Override
  protected boolean impose(Machine m, Term residual) {
    return Vocabulary.post(m, (Struct) residual);
  }

  @Override
  public Term qualified(Term residual) {
    return Struct.of(":", Atom.of("clpfd"), residual);
  }

  @Override
  protected boolean isDomain(Term residual) {
    return residual.is(IN);
  }

  @Override
  protected boolean isFiniteDomain(Term residual) {
    return isDomain(residual) && DomainSyntax.read(((Struct) residual).arg(1)).isFinite();
  }

  @Override
  protected boolean isFinite(IntVar known) {
    return known.domain().isFinite();
  }

  @Override
  protected long fingerprint(Var variable, IntVar known) {
    return known.statements().isEmpty() ? known.domain().fingerprint() : variable.id();
  }

  @Override
  protected Cont enumerate(Machine m, List<Var> variables, Cont next) {
    List<IntVar> known = new ArrayList<>();
    for (Var variable : variables) {
      IntVar number = INTEGERS.get(variable);
      known.add(number == null ? Objects.requireNonNull(ORDERS.get(variable)) : number);
    }
    return new Witness(Propagation.of(m), known, next).start();
  }

  @Override
  protected @Nullable Term complement(List<Term> equations, List<Term> residuals) {
    List<Term> parts = new ArrayList<>();
    for (Term equation : equations) {
      Term[] sides = ((Struct) equation).args();
      for (Term side : sides) {
        if (Endpoint.ifInteger(side.deref()) == null && !isVariable(side)) {
          return null;
        }
      }
      parts.add(Struct.of(Relop.EQUAL.functor, sides));
    }
    for (Term residual : residuals) {
      if (!Reification.isReifiable(residual)) {
        return null;
      }
      parts.add(residual);
    }
    return Struct.of("#\\", Terms.join(Functor.of("#/\\", 2), parts));
  }

  @Override
  public String toString() {
    return names.isEmpty() ? "clpfd" : "zcompare";
  }
}
