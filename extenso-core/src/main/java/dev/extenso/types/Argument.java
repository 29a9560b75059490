package dev.extenso.types;

import dev.extenso.machine.Choice;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
  private final TypeEnvironment environment;
  private final Draft.Hole hole = new Draft.Hole();
  private boolean ambiguous;

  /** The call that takes this term as a relation of any arity, or as a part of one. */
  private final @Nullable AnyArity call;

  /** What follows the bar in braces, if it was read before their arity was known. */
  private @Nullable Draft tail;

  private Argument(Typing typing, Node node, Ty type, Place place, @Nullable AnyArity call) {
    this.call = call;
    this.typing = typing;
    this.node = node;
    this.type = type;
    this.place = place;
    this.depth = typing.depth;
    this.environment = typing.environment.of(node);
  }

  static Draft read(Typing typing, Node node, Ty type, Place place) {
    return read(typing, node, type, place, null);
  }

  static Draft read(Typing typing, Node node, Ty type, Place place, @Nullable AnyArity call) {
    if (node instanceof Node.Variable) {
      return typing.use(node, type, false);
    }
    if (type.find() instanceof Ty.Individual) {
      return typing.data(node, Cause.STORED);
    }
    Argument argument = new Argument(typing, Forms.flatten(node), type, place, call);
    argument.advance();
    return argument.environment == typing.environment
        ? argument.hole
        : new Draft.Within(argument.environment.context, argument.hole);
  }

  @Override
  void advance() {
    int outer = typing.depth;
    TypeEnvironment around = typing.environment;
    typing.environment = environment;
    typing.depth = depth;
    Ty expected = type.find();
    if (expected instanceof Ty.Individual) {
      hole.filled = typing.data(node, Cause.STORED);
    } else if (expected instanceof Ty.Rigid) {
      typing.attempt.report(Mismatches.notGeneral(node.span(), expected));
    } else if (expected.isUndecided() && !(node instanceof Node.Application)) {
      typing.solver.defer(this, new Defaults(typing).reading(node, place), expected);
    } else if (!ambiguous && typing.enter(node.span())) {
      if (call == null) {
        typing.solver.unify(expected, Ty.somePredicate(written()));
      }
      if (call == null && new Defaults(typing).isInUnknownModule(node)) {
        hole.filled = typing.named(node, type);
      } else {
        predicate(Forms.flatten(Forms.unqualified(node)));
      }
    }
    typing.depth = outer;
    typing.environment = around;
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
    } else if (call != null && arityKnown && lacksArity(term, parameters.size())) {
      List<Integer> arities = new Defaults(typing).relationArities(term);
      typing.attempt.report(Mismatches.wrongArity(term, arities, type.find()));
    } else if (arityKnown && parameters.isEmpty()) {
      hole.filled = formula(term);
    } else if (Forms.isJunction(term)) {
      hole.filled = junction(term);
    } else if (call != null && !arityKnown) {
      awaitArity(term, call);

    } else if (typing.goals.isExpression(term, parameters.size()) && Forms.isLambda(term)) {
      hole.filled = lambda(typing, term, type);
    } else if (!arityKnown) {
      boolean only =
          !isLeftOpen(term) && new Defaults(typing).arities(term, parameters.size()).size() == 1;
      typing.solver.defer(this, only ? Choice.ONLY_ARITY : Choice.ANY_ARITY, type.end());
    } else if (typing.goals.isExpression(term, parameters.size())) {
      hole.filled = new RelationLiterals(typing).relation(term, type, tail);
    } else if (Forms.name(term) == null || isList(term)) {
      hole.filled = misfit(typing, term, type, Mismatches.noPredicate(term, type.find()));
    } else {
      Region region = new Region(Region.Kind.LAMBDA, null);
      List<Node> rest = typing.scopes.invent(region, parameters, term.span());
      Draft body = typing.goals.apply(term, rest, Goals.Form.CALLED, term.span());
      hole.filled = new Draft.Lambda(region, rest, body);
    }
  }

  /** Waits with the choice that this term would make for a relation of any arity. */
  private void awaitArity(Node term, AnyArity relation) {
    List<Integer> arities = new Defaults(typing).relationArities(term);
    if (arities.equals(List.of(1)) && type.parameters().size() <= 1) {
      // This is the library's own type, so there is nothing to wait for.
      relation.decide(1, term.span());
      predicate(term);
      return;
    }
    Node rest = RelationLiterals.tail(term);
    if (rest != null && tail == null) {
      tail = read(typing, rest, type, place, relation);
    }
    Choice choice = Choice.ANY_ARITY;
    if (ownArity(term) >= 0) {
      Choice named = arities.size() == 1 ? Choice.ONLY_ARITY : Choice.LOWEST_ARITY;
      choice = arities.isEmpty() ? Choice.LAMBDA_PARAMETERS : named;
    }
    if (type.end() instanceof Ty.Open) {
      typing.solver.defer(this, choice, type.end());
    } else {
      predicate(term);
    }
  }

  /** The lowest arity that suits both a lambda or name and the type so far; -1 if there is none. */
  private int ownArity(Node term) {
    int known = type.parameters().size();
    LambdaHead lambda = LambdaHead.ofLambda(term);
    if (lambda != null && !lambda.parameters().isEmpty()) {
      return Math.max(lambda.parameters().size(), known);
    }
    for (int arity : new Defaults(typing).relationArities(term)) {
      if (arity >= known) {
        return arity;
      }
    }
    return -1;
  }

  /** Whether this names a predicate, but none that takes so many more arguments. */
  private boolean lacksArity(Node term, int arity) {
    Defaults defaults = new Defaults(typing);
    return !defaults.relationArities(term).isEmpty() && !defaults.exists(term, arity);
  }

  /** Whether these are braces whose width must not decide, as {@link AnyArity} explains. */
  private boolean isLeftOpen(Node term) {
    return Forms.isBraces(term) && typing.attempt.awaitsArity(type);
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
      parts.add(read(typing, operand, type, inner, call));
    }
    return new Draft.Junction(link == Functor.COMMA, parts, type);
  }

  /** Reads a lambda at a predicate type. Parameters that it lacks go to its body. */
  static Draft lambda(Typing typing, Node term, Ty type) {
    List<Node> parameters = Objects.requireNonNull(LambdaHead.ofLambda(term)).parameters();
    Region region = typing.scopes.region(Region.Kind.LAMBDA, Forms.arg(term, 0));
    // In SWI-Prolog's dialect each call gets a copy of what it captures, as a lambda that is a term
    // does.
    if (region == null
        || (typing.environment.isSwi()
            && typing.scopes.captures(term, region)
            && !Nodes.hasApplication(term))) {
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
    TypeEnvironment around = typing.environment;
    typing.environment = environment;
    decide(choice);
    typing.environment = around;
  }

  private void decide(Choice choice) {
    Defaults defaults = new Defaults(typing);
    Node term = Forms.flatten(Forms.unqualified(node));
    if (call != null) {
      call.decide(ownArity(term), term.span());
    } else if (choice == Choice.ONLY_ARITY || choice == Choice.ANY_ARITY) {
      if (!isLeftOpen(term)) {
        chooseArity(term, defaults);
      }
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
