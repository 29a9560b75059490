package dev.extenso.source;

import dev.extenso.constraint.Literals;
import dev.extenso.core.Expr;
import dev.extenso.core.Modules;
import dev.extenso.core.Variable;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Closure;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Solver;
import dev.extenso.machine.Stored;
import dev.extenso.rules.AsWritten;
import dev.extenso.rules.Criterion;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a call as the program would have: lambdas and unions as written, with their values filled
 * in.
 */
public final class Phrasing {
  private static final Functor LAMBDA = Functor.of(">>", 2);
  private static final Functor EQUALS = Functor.of("=", 2);
  private static final Atom TUPLE = Atom.of("$tuple");
  private static final Functor SELECT = Functor.of("$select", 5);

  /** A term with more cells than this is cut short, at this depth. */
  private static final int MOST_CELLS = 200;

  private static final int SHORT = 12;
  private static final int DEEPEST = 40;

  /** The name of a variable, or of a relation that was solved for. */
  private static final class Name extends Atomic {
    final String text;

    Name(String text) {
      this.text = text;
    }
  }

  private final AsWritten written;
  private final Operators operators;
  private final Map<Procedure, String> relations = new HashMap<>();
  private final Map<Stored, String> closed = new HashMap<>();
  private final Map<Term, String> constants = new HashMap<>();

  public Phrasing(SourceProgram program, Operators operators) {
    this.written = program.written;
    this.operators = operators;
  }

  /** Has a procedure go by the name of a query's variable. */
  public void name(Procedure relation, String variable) {
    relations.put(relation, variable);
  }

  /** Whether a goal only packs the columns of a relation for a predicate of any arity. */
  public static boolean isWrapping(Struct goal) {
    return Primitive.is(goal, Primitive.Kind.UNIFY)
        && goal.arg(1).deref() instanceof Struct tuple
        && tuple.name() == TUPLE;
  }

  /** A new constant that is written as a variable. */
  public Term constant(String variable) {
    Atom constant = Atom.of("$any " + constants.size());
    constants.put(constant, variable);
    return constant;
  }

  /** The same for a closed relation. */
  public void name(Struct members, String variable) {
    closed.put(Stored.of(members.arg(0)), variable);
  }

  /** The names are for its variables. */
  public String text(Term term, Function<Term, String> names) {
    return write(term(term, 0), names, 999);
  }

  /** A formula of a clause, with the names of its variables. */
  public String text(Expr formula, List<Variable> variables) {
    Map<Integer, Term> values = new HashMap<>();
    variables.forEach(variable -> values.put(variable.index(), new Name(variable.name())));
    return write(term(formula, values), leaf -> "_", 999);
  }

  private String write(Term term, Function<Term, String> names, int priority) {
    return TermWriter.readable(operators)
        .priority(priority)
        .namer(names)
        .maxDepth(Terms.size(term, MOST_CELLS) < MOST_CELLS ? 0 : SHORT)
        .portray(part -> portray(part, names))
        .write(term);
  }

  private @Nullable String portray(Term term, Function<Term, String> names) {
    if (!(term instanceof Struct application && application.name() == Literals.APPLY)) {
      return term instanceof Name name
          ? name.text
          : term instanceof Atom ? constants.get(term) : null;
    }
    List<String> args = new ArrayList<>();
    for (int i = 1; i < application.arity(); i++) {
      args.add(write(application.arg(i), names, 999));
    }
    return write(application.arg(0), names, 0) + "(" + String.join(", ", args) + ")";
  }

  private Term term(Term term, int depth) {
    if (!(term.deref() instanceof Struct goal && Closure.is(goal))) {
      return term.deref();
    } else if (depth > DEEPEST) {
      return new Name("...");
    }
    List<Term> args = new ArrayList<>();
    for (Term arg : goal.args()) {
      args.add(term(arg, depth + 1));
    }
    Procedure procedure = Closure.of(goal);
    AsWritten.Lifted lifted = written.lifted(procedure);
    String relation = relations.get(procedure);
    List<Term> members = Members.tuples(goal);
    String set = members == null ? null : closed.get(Stored.of(goal.arg(0)));
    if (lifted != null) {
      Map<Integer, Term> values = new HashMap<>();
      lifted.variables().forEach((index, variable) -> values.put(index, new Name(variable.name())));
      int captured = lifted.captured().size();
      for (int i = 0; i < captured; i++) {
        values.put(((Slot) lifted.captured().get(i)).index, args.get(i));
      }
      return apply(term(lifted.expr(), values), args.subList(captured, args.size()));
    } else if (relation != null) {
      return apply(new Name(relation), args);
    } else if (set != null) {
      return apply(new Name(set), args.subList(1, args.size()));
    } else if (members != null) {
      List<Term> tuples = new ArrayList<>();
      members.forEach(tuple -> tuples.add(tuple(List.of(((Struct) tuple.deref()).args()), depth)));
      return apply(braces(tuples), args.subList(1, args.size()));
    } else if (Primitive.is(goal, Primitive.Kind.APPLY) && !args.isEmpty()) {
      return apply(args.get(0), args.subList(1, args.size()));
    } else if (SourceProgram.isGrouping(procedure) && args.size() == procedure.name.arity) {
      List<Term> quantified = new ArrayList<>(Literals.items(args.get(1)));
      quantified.add(args.get(2));
      return Struct.of(
          procedure.name.name.name.substring(1),
          args.get(0),
          Terms.join(Functor.CARET, quantified),
          args.get(3));
    } else if (procedure.name == SELECT) {
      Criterion criterion = Criterion.values()[(int) ((Int) args.get(0)).value];
      return apply(Atom.of(criterion.word()), args.subList(2, criterion.hasCost() ? 4 : 3));
    } else if (procedure instanceof RuleProcedure rules && rules.origin.isPart()) {
      return procedure.describe(goal.args());
    }
    return apply(Modules.written(procedure.name).name, args);
  }

  private Term tuple(List<Term> components, int depth) {
    List<Term> terms = components.stream().map(component -> term(component, depth + 1)).toList();
    return terms.isEmpty() ? Atom.TRUE : Terms.join(Functor.COMMA, terms);
  }

  /** Each tuple keeps its parentheses, which the last would lose as a term. */
  private Term braces(List<Term> tuples) {
    List<String> texts = new ArrayList<>();
    for (Term tuple : tuples.subList(0, Math.min(tuples.size(), SHORT))) {
      texts.add(write(tuple, leaf -> "_", 999));
    }
    return new Name("{" + String.join(", ", texts) + (tuples.size() > SHORT ? ", ...}" : "}"));
  }

  private Term apply(Term function, List<Term> args) {
    if (args.isEmpty()) {
      return function;
    }
    List<Term> all = new ArrayList<>();
    Atom name = Literals.APPLY;
    if (function instanceof Atom atom) {
      name = atom;
    } else if (function instanceof Struct struct
        && !struct.is(LAMBDA)
        && !Solver.isControl(struct)) {
      name = struct.name();
      all.addAll(List.of(struct.args()));
    } else {
      all.add(function);
    }
    all.addAll(args);
    return Struct.of(name.functor(all.size()), all.toArray(MetaCall.NONE));
  }

  private Term term(Expr expr, Map<Integer, Term> values) {
    if (expr instanceof Expr.Individual individual) {
      return filled(individual.term(), values);
    } else if (expr instanceof Expr.Reference reference) {
      return filled(new Slot(reference.variable().index()), values);
    } else if (expr instanceof Expr.Known known) {
      return filled(new Slot(known.variable().index()), values);
    } else if (expr instanceof Expr.Named named) {
      return filled(named.term(), values);
    } else if (expr instanceof Expr.Constant constant) {
      return Modules.written(constant.name()).name;
    } else if (expr instanceof Expr.Apply apply) {
      return apply(term(apply.function(), values), terms(apply.arguments(), values));
    } else if (expr instanceof Expr.Lambda lambda) {
      return lambda(lambda, values);
    } else if (expr instanceof Expr.And and) {
      return Terms.join(Functor.COMMA, terms(and.parts(), values));
    } else if (expr instanceof Expr.Or or) {
      return Terms.join(Functor.SEMICOLON, terms(or.parts(), values));
    } else if (expr instanceof Expr.Equal equal) {
      return Struct.of(EQUALS, filled(equal.left(), values), filled(equal.right(), values));
    } else if (expr instanceof Expr.Exists exists) {
      exists.variables().forEach(local -> values.put(local.index(), new Name(local.name())));
      return term(exists.body(), values);
    } else if (expr instanceof Expr.Opaque opaque) {
      return Struct.of("call", term(opaque.body(), values));
    } else if (expr instanceof Expr.Conditional choice) {
      Term arrow =
          Struct.of(
              choice.soft() ? Functor.SOFT_ARROW : Functor.ARROW,
              term(choice.condition(), values),
              term(choice.then(), values));
      return choice.otherwise().equals(Expr.FALSE)
          ? arrow
          : Struct.of(Functor.SEMICOLON, arrow, term(choice.otherwise(), values));
    }
    return expr instanceof Expr.Cut ? Atom.CUT : expr.equals(Expr.TRUE) ? Atom.TRUE : Atom.FAIL;
  }

  private List<Term> terms(List<Expr> exprs, Map<Integer, Term> values) {
    return exprs.stream().map(expr -> term(expr, values)).toList();
  }

  private static Term filled(Term term, Map<Integer, Term> values) {
    return Terms.map(term, slot -> values.getOrDefault(((Slot) slot).index, new Name("_")));
  }

  private Term lambda(Expr.Lambda lambda, Map<Integer, Term> values) {
    // A relation that is given to a predicate of any arity has been wrapped, to take one tuple.
    if (lambda.body() instanceof Expr.Exists exists
        && exists.body() instanceof Expr.And and
        && and.parts().get(0) instanceof Expr.Equal equal
        && equal.right() instanceof Struct tuple
        && tuple.name() == TUPLE
        && and.parts().get(1) instanceof Expr.Apply apply) {
      List<Expr> given = apply.arguments().subList(0, apply.arguments().size() - tuple.arity());
      return apply(term(apply.function(), values), terms(given, values));
    }
    List<Term> parameters = new ArrayList<>();
    for (Variable parameter : lambda.parameters()) {
      parameters.add(new Name(parameter.name()));
      values.put(parameter.index(), parameters.get(parameters.size() - 1));
    }
    List<List<Term>> tuples = AsWritten.tuples(lambda);
    return tuples == null
        ? Struct.of(LAMBDA, Terms.list(parameters), term(lambda.body(), values))
        : braces(tuples.stream().map(components -> tuple(components, 0)).toList());
  }
}
