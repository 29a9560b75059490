package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.TypeConstraint.Choice;
import dev.extenso.types.TypeReason.Cause;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One attempt on one clause or query: its variables' types, and the readers of its parts. */
final class Typing {
  /** How deep goals may nest. Chains of {@code ,} and of {@code ;} do not count as nesting. */
  static final int MAX_DEPTH = 400;

  final Attempt attempt;

  /** Where names are looked up now. It changes inside {@code Module:Goal}. */
  TypeEnvironment environment;

  final TypeSolver solver;
  final Scopes scopes;

  /** Whether this is the paper's notation, in which 0 and 1 are also truth values. */
  final boolean paper;

  final Goals goals = new Goals(this);
  int depth;

  /** Whether one of the goals so far loads a file. */
  boolean hasLoaded;

  private boolean tooDeep;

  Typing(Attempt attempt, Scopes scopes, boolean paper, Atom context) {
    this.attempt = attempt;
    this.environment = attempt.environment.in(context);
    this.solver = attempt.solver;
    this.scopes = scopes;
    this.paper = paper;
    scopes.reset();
  }

  /** Whether reading may go one level further in. If so, the caller lowers the depth afterwards. */
  boolean enter(Span span) {
    if (depth < MAX_DEPTH) {
      depth++;
      return true;
    }
    if (!tooDeep) {
      tooDeep = true;
      attempt.report(
          SourceDiagnostic.error(
              span,
              "goals are nested more than " + MAX_DEPTH + " deep here",
              "move the inner part into a predicate of its own."));
    }
    return false;
  }

  void head(List<Node> args, List<Ty> parameters) {
    Set<Local> seen = new HashSet<>();
    for (int i = 0; i < args.size(); i++) {
      Node arg = args.get(i);
      Ty parameter = parameters.get(i);
      if (arg instanceof Node.Variable) {
        Local local = scopes.local(arg);
        require(local, parameter, arg.span());
        if (!seen.add(local)) {
          require(local, new Ty.Individual(new TypeReason(Cause.REPEATED, arg.span())), arg.span());
        }
      } else {
        pattern(arg, parameter, TypeReason.matching(arg));
      }
    }
  }

  /** A term that a parameter is matched against. */
  void pattern(Node term, Ty parameter, Cause cause) {
    if (solver.unify(parameter, new Ty.Individual(new TypeReason(cause, term.span())))) {
      data(term, Cause.UNIFIED);
    } else {
      attempt.report(Mismatches.matched(term.span(), cause, parameter.find()));
    }
  }

  /** A term of type i. The cause is for a lone variable; one further in is stored. */
  Draft data(Node term, Cause cause) {
    if (term instanceof Node.Variable) {
      individual(term, cause);
    } else if (!(term instanceof Node.Constant)) {
      Forms.Walk walk = new Forms.Walk(term);
      for (Node next = walk.next(); next != null; next = walk.next()) {
        if (next instanceof Node.Variable) {
          individual(next, Cause.STORED);
        } else if (Forms.flatten(next) instanceof Node.Application) {
          attempt.report(Mismatches.applicationAsTerm(next.span()));
          walk.skip();
        }
      }
    }
    return new Draft.Data(term);
  }

  private void individual(Node variable, Cause cause) {
    Local local = scopes.local(variable);
    if (!(local.type.find() instanceof Ty.Individual)) {
      require(local, new Ty.Individual(new TypeReason(cause, variable.span())), variable.span());
    }
  }

  /** The predicate that a term names when it is called. */
  Draft named(Node term, Ty type) {
    data(term, Cause.STORED);
    solver.foundByName(type);
    return new Draft.Named(term, type);
  }

  /** A variable in the form {@code P(X)}, which has to be a predicate. */
  Draft applied(Node variable, Ty type, Span span) {
    Local local = scopes.local(variable);
    local.insisted = true;
    require(local, type, span);
    return new Draft.Use(variable, type, false);
  }

  /** Gives a variable exactly this type. */
  void require(Local local, Ty type, Span span) {
    if (!solver.unify(local.type, type)) {
      conflict(local, type, span);
    }
  }

  private void conflict(Local local, Ty wanted, Span span) {
    if (solver.hasChosen() && !local.insisted && !local.implicit && local.demoted == null) {
      boolean individual = wanted.find() instanceof Ty.Individual;
      local.demoted =
          individual ? wanted.find().origin.seenAt(span) : new TypeReason(Cause.MIXED, span);
      local.faulty = true;
      attempt.demoted = true;
    } else if (!local.faulty) {
      local.faulty = true;
      attempt.report(Mismatches.variable(local, wanted.find(), span, environment));
    }
  }

  /** A variable where a type is expected. If it is an individual, it may name a predicate. */
  Draft use(Node variable, Ty expected, boolean called) {
    new Use(variable, expected).advance();
    return new Draft.Use(variable, expected, called);
  }

  private final class Use extends TypeConstraint {
    private final Node variable;
    private final Local local;
    private final Ty expected;
    private final Span span;

    Use(Node variable, Ty expected) {
      this.variable = variable;
      this.local = scopes.local(variable);
      this.expected = expected;
      this.span = variable.span();
    }

    @Override
    void advance() {
      Ty has = local.type.find();
      Ty wanted = expected.find();
      if (has == wanted) {
        return;
      }
      if (wanted instanceof Ty.Individual) {
        if (!(has instanceof Ty.Individual)) {
          require(local, new Ty.Individual(wanted.origin.seenAt(span)), span);
        }
      } else if (has instanceof Ty.Individual && wanted.isPredicate()) {
        solver.foundByName(wanted);
        if (wanted.isFirm() && !local.insisted && !local.faulty && scopes.isFirstUse(variable)) {
          attempt.report(Mismatches.unboundName(local, span));
        }
      } else if (has instanceof Ty.Individual && wanted.isUndecided()) {
        solver.defer(this, Choice.INDIVIDUAL, wanted);
      } else if (has.isUndecided() && !(wanted instanceof Ty.Rigid)) {
        solver.defer(this, wanted.isPredicate() ? Choice.CALLED_VARIABLE : Choice.SAME_TYPE, has);
        solver.watch(this, wanted);
      } else if (wanted.isCallArgument() && has.isPredicate() && !has.isFirm() && !local.implicit) {
        conflict(local, new Ty.Individual(new TypeReason(Cause.MIXED, span)), span);
      } else {
        require(local, wanted, span);
      }
    }

    @Override
    void choose(Choice choice) {
      Ty individual = new Ty.Individual(new TypeReason(Cause.GIVEN, span));
      if (choice == Choice.INDIVIDUAL) {
        solver.unify(expected, individual);
      } else if (choice == Choice.CALLED_VARIABLE && !canBePredicate()) {
        solver.unify(local.type, individual);
      } else {
        expected.find().origin = expected.find().origin.seenAt(span);
        solver.unify(local.type, expected);
      }
    }

    private boolean canBePredicate() {
      return solver.admits(expected)
          && !TypeSolver.occurs(local.type.find(), expected)
          && (expected.isFirm() || (attempt.hopeful && !local.type.isCallArgument()));
    }
  }
}
