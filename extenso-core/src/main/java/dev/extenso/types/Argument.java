package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A term where a type is expected. Whether it is data or a predicate follows from that type.
 *
 * <pre>
 * add(1)  at  i              the term add(1)
 * add(1)  at  i -&gt; i -&gt; o    λV1.λV2.add 1 V1 V2
 * </pre>
 */
final class Argument extends TypeConstraint {
  /** Where a term stands, which matters only if the types leave its reading open. */
  enum Place {
    ORDINARY,
    UNDER_VARIABLE,
    LAMBDA_BODY
  }

  private final Typing typing;
  private final Node node;
  private final Ty type;
  private final Place place;
  private final int depth;
  private final Draft.Hole hole = new Draft.Hole();
  private boolean ambiguous;

  private Argument(Typing typing, Node node, Ty type, Place place) {
    this.typing = typing;
    this.node = node;
    this.type = type;
    this.place = place;
    this.depth = typing.depth;
  }

  static Draft read(Typing typing, Node node, Ty type, Place place) {
    if (node instanceof Node.Variable) {
      return typing.use(node, type, false);
    }
    if (type.find() instanceof Ty.Individual) {
      return typing.data(node, Cause.STORED);
    }
    Argument argument = new Argument(typing, Forms.flatten(node), type, place);
    argument.advance();
    return argument.hole;
  }

  @Override
  void advance() {
    int outer = typing.depth;
    typing.depth = depth;
    Ty expected = type.find();
    if (expected instanceof Ty.Individual) {
      hole.filled = typing.data(node, Cause.STORED);
    } else if (expected instanceof Ty.Rigid) {
      typing.attempt.report(Mismatches.notGeneral(node.span(), expected));
    } else if (expected.isUndecided() && !(node instanceof Node.Application)) {
      typing.solver.defer(this, new Defaults(typing).reading(node, place), expected);
    } else if (!ambiguous && typing.enter(node.span())) {
      typing.solver.unify(expected, Ty.somePredicate(written()));
      predicate(Forms.flatten(Forms.unqualified(node)));
    }
    typing.depth = outer;
  }

  private TypeReason written() {
    return new TypeReason(Cause.WRITTEN, node.span());
  }

  private void predicate(Node term) {
    List<Ty> parameters = type.parameters();
    boolean arityKnown = type.end() instanceof Ty.Truth;
    if (term instanceof Node.Variable) {
      hole.filled = typing.use(term, type, false);
    } else if (term instanceof Node.Application application) {
      TypeReason origin = new TypeReason(Cause.APPLIED, term.span());
      hole.filled =
          typing.goals.application(
              application.function(),
              application.args(),
              Goals.Form.APPLIED,
              type,
              origin,
              term.span());
    } else if (arityKnown && parameters.isEmpty()) {
      hole.filled = formula(term);
    } else if (Forms.isJunction(term)) {
      hole.filled = junction(term);
    } else if (typing.goals.isExpression(term, parameters.size()) && Forms.isLambda(term)) {
      hole.filled = lambda(typing, term, type);
    } else if (!arityKnown) {
      boolean only = new Defaults(typing).arities(term, parameters.size()).size() == 1;
      typing.solver.defer(this, only ? Choice.ONLY_ARITY : Choice.ANY_ARITY, type.end());
    } else if (typing.goals.isExpression(term, parameters.size())) {
      hole.filled = new RelationLiterals(typing).relation(term, type);
    } else if (Forms.name(term) == null || isList(term)) {
      hole.filled = misfit(typing, term, type, Mismatches.noPredicate(term, type.find()));
    } else {
      Region region = new Region(Region.Kind.LAMBDA, null);
      List<Node> rest = typing.scopes.invent(region, parameters, term.span());
      Draft body = typing.goals.apply(term, rest, Goals.Form.CALLED, term.span());
      hole.filled = new Draft.Lambda(region, rest, body);
    }
  }

  private static boolean isList(Node term) {
    return Forms.is(term, Functor.CONS) || Forms.is(term, Atom.NIL, 0);
  }

  private Draft formula(Node term) {
    if (typing.paper || !Control.isUncallable(term)) {
      return typing.goals.goal(term);
    }
    return Forms.name(term) == null && type.isFirm()
        ? misfit(typing, term, type, Mismatches.noPredicate(term, type.find()))
        : typing.named(term, type);
  }

  private Draft junction(Node term) {
    Functor link = Objects.requireNonNull(Forms.name(term)).functor(2);
    List<Draft> parts = new ArrayList<>();
    Place inner = place == Place.LAMBDA_BODY ? place : Place.ORDINARY;
    List<Node> operands = Forms.operands(term, link);
    for (Node operand : operands) {
      if (type.parameters().isEmpty() && link != Functor.COMMA && Forms.isConditional(operand)) {
        typing.solver.unify(type, new Ty.Truth(written()));
        return typing.goals.goal(term);
      }
    }
    for (Node operand : operands) {
      parts.add(read(typing, operand, type, inner));
    }
    return new Draft.Junction(link == Functor.COMMA, parts, type);
  }

  /** Reads a lambda at a predicate type. Parameters that it lacks go to its body. */
  static Draft lambda(Typing typing, Node term, Ty type) {
    List<Node> parameters = Objects.requireNonNull(LambdaHead.ofLambda(term)).parameters();
    Region region = typing.scopes.region(Region.Kind.LAMBDA, Forms.arg(term, 0));
    if (region == null) {
      return typing.named(term, type);
    }
    int known = type.parameters().size();
    if (known < parameters.size()) {
      TypeReason origin = new TypeReason(Cause.WRITTEN, term.span());
      List<Ty> more = Ty.open(parameters.size() - known, Ty.Role.APPLIED_ARGUMENT);
      if (!typing.solver.unify(type.end(), Ty.arrows(more, Ty.somePredicate(origin), origin))) {
        SourceDiagnostic problem =
            Mismatches.tooManyParameters(term, parameters.size(), type.find());
        return misfit(typing, term, type, problem);
      }
    }
    if (typing.solver.hasOverflowed()) {
      return Draft.FALSE;
    }
    region.real = true;
    Ty rest = type;
    Set<Local> seen = new HashSet<>();
    for (Node parameter : parameters) {
      Ty.Arrow arrow = (Ty.Arrow) rest.find();
      Local local = parameter instanceof Node.Variable ? typing.scopes.local(parameter) : null;
      if (local != null && local.home == region && seen.add(local)) {
        typing.require(local, arrow.parameter, parameter.span());
      } else {
        typing.pattern(parameter, arrow.parameter, Cause.PATTERN);
      }
      if (local != null && local.home != region) {
        typing.attempt.report(Mismatches.sharedParameter(local.name, parameter.span()));
      }
      rest = arrow.result;
    }
    Draft body = read(typing, Forms.arg(term, 1), rest, Place.LAMBDA_BODY);
    return new Draft.Lambda(region, parameters, body);
  }

  /**
   * A term that makes no sense as a predicate of the expected type. Plain Prolog may hold one that
   * is never called, so only a firm type makes it an error.
   */
  static Draft misfit(Typing typing, Node term, Ty type, SourceDiagnostic problem) {
    if (type.isFirm()) {
      typing.attempt.report(problem);
      return Draft.FALSE;
    }
    if (Forms.isExpression(term)) {
      typing.attempt.report(
          SourceDiagnostic.warning(problem.span(), problem.message(), problem.help()));
    }
    return typing.named(term, type);
  }

  @Override
  void choose(Choice choice) {
    Defaults defaults = new Defaults(typing);
    if (choice == Choice.ONLY_ARITY || choice == Choice.ANY_ARITY) {
      chooseArity(Forms.flatten(Forms.unqualified(node)), defaults);
    } else if (choice == Choice.EXPRESSION
        || choice == Choice.NAME
        || defaults.cannotBeData(node)) {
      typing.solver.unify(type, Ty.somePredicate(written()));
    } else {
      typing.solver.unify(type, new Ty.Individual(new TypeReason(Cause.GIVEN, node.span())));
    }
  }

  private void chooseArity(Node term, Defaults defaults) {
    int known = type.parameters().size();
    List<Integer> arities = defaults.arities(term, known);
    int arity = arities.isEmpty() ? known : arities.get(0);
    if (arities.isEmpty() && Forms.isBraces(term)) {
      arity = Math.max(known, 1);
    } else if (arities.size() > 1 && !(place == Place.LAMBDA_BODY && arity == known)) {
      typing.attempt.report(Mismatches.ambiguousArity(term, arities));
      ambiguous = true;
      return;
    }
    List<Ty> more = Ty.open(arity - known, Ty.Role.APPLIED_ARGUMENT);
    typing.solver.unify(type.end(), Ty.arrows(more, new Ty.Truth(written()), written()));
  }
}
