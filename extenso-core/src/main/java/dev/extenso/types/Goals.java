package dev.extenso.types;

import dev.extenso.core.Expr;
import dev.extenso.core.Modules;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Oversight;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Argument.Place;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads terms that stand where a formula is expected.
 *
 * <pre>
 * call(foo(A), X), G, R(X)     foo A X ∧ G ∧ R X
 * </pre>
 */
final class Goals {
  /** How a function comes to have arguments. */
  enum Form {
    BARE,
    CALLED,
    APPLIED
  }

  /** The library predicates that solve for their goal, which may therefore be unknown. */
  private static final Set<String> SOLVING =
      Set.of("complete", "closed", "minimal", "maximal", "minimize", "maximize", "any_order");

  private static final Functor NOT = Functor.of("not", 1);
  private static final Functor NOT_PROVABLE = Functor.of("\\+", 1);

  /** As a goal, it only keeps the search in Prolog's order. */
  private static final Functor DIALECT = Functor.of("expects_dialect", 1);

  private static final Set<String> LOADING =
      Set.of("consult", "ensure_loaded", "use_module", "load_files");

  private final Typing typing;
  private long applications;

  Goals(Typing typing) {
    this.typing = typing;
  }

  Draft goal(Node node) {
    return apply(node, List.of(), Form.BARE, node.span());
  }

  /** A term with more arguments, which together make a formula. */
  Draft apply(Node function, List<Node> extra, Form form, Span span) {
    Oversight.pace(applications++);
    if (!typing.enter(span)) {
      return Draft.FALSE;
    }
    TypeEnvironment outer = typing.environment;
    Draft draft;
    if (new Defaults(typing).isInUnknownModule(function)) {
      draft =
          application(
              function, extra, Form.CALLED, truth(span), new TypeReason(Cause.CALLED, span), span);
    } else if (Forms.isQualified(function)) {
      typing.environment = outer.of(function);
      draft =
          new Draft.Within(
              typing.environment.context,
              read(Forms.flatten(Forms.unqualified(function)), extra, form, span));
      typing.environment = outer;
    } else {
      draft = read(Forms.flatten(function), extra, form, span);
    }
    typing.depth--;
    return draft;
  }

  private Draft read(Node function, List<Node> extra, Form form, Span span) {
    if (function instanceof Node.Application application) {
      List<Node> args = Forms.concat(application.args(), extra);
      return apply(application.function(), args, Form.APPLIED, span);
    }
    Atom name = Forms.name(function);
    if (name != null && !isExpression(function, extra.size())) {
      return constant(name, Forms.concat(Forms.args(function), extra), span);
    }
    if (typing.paper
        && extra.isEmpty()
        && function instanceof Node.Constant constant
        && constant.value() instanceof Int number
        && (number.value == 0 || number.value == 1)) {
      return number.value == 1 ? Draft.TRUE : Draft.FALSE;
    }
    TypeReason origin = new TypeReason(form == Form.APPLIED ? Cause.APPLIED : Cause.CALLED, span);
    return application(function, extra, form, new Ty.Truth(origin), origin, span);
  }

  /** Whether this is a union, lambda or literal rather than a predicate with an odd name. */
  boolean isExpression(Node function, int extra) {
    Atom name = Forms.name(function);
    if (name == null || !Forms.isExpression(function)) {
      return false;
    }
    boolean defined = typing.environment.defines(name.functor(Forms.args(function).size() + extra));
    return !defined && (extra > 0 || Forms.isLambda(function));
  }

  /** Applies something other than a constant, leaving a predicate of the given type. */
  Draft application(
      Node function, List<Node> args, Form form, Ty result, TypeReason origin, Span span) {
    Ty.Role role = form == Form.APPLIED ? Ty.Role.APPLIED_ARGUMENT : Ty.Role.CALL_ARGUMENT;
    List<Ty> parameters = Ty.open(args.size(), role);
    Ty type = Ty.arrows(parameters, result, origin);
    boolean variable = function instanceof Node.Variable;
    Draft head;
    if (variable) {
      head =
          form == Form.APPLIED
              ? typing.applied(function, type, function.span())
              : typing.use(function, type, form == Form.CALLED);
    } else if (Forms.isLambda(function)) {
      head = Argument.lambda(typing, function, type);
    } else if ((Forms.name(function) == null && form != Form.APPLIED)
        || Forms.hasVariableModule(function)) {
      head = typing.named(function, type);
    } else {
      head = Argument.read(typing, function, type, Place.ORDINARY);
    }
    Place place = variable && form == Form.APPLIED ? Place.UNDER_VARIABLE : Place.ORDINARY;
    return args.isEmpty() ? head : new Draft.Apply(head, arguments(args, parameters, place));
  }

  private List<Draft> arguments(List<Node> args, List<Ty> parameters, Place place) {
    List<Draft> drafts = new ArrayList<>(args.size());
    for (int i = 0; i < args.size(); i++) {
      drafts.add(Argument.read(typing, args.get(i), parameters.get(i), place));
    }
    return drafts;
  }

  private Draft constant(Atom name, List<Node> args, Span span) {
    Functor functor = name.functor(args.size());
    Draft own = own(functor, args, span);
    if (own != null) {
      return own;
    }
    if (functor == NOT && typing.environment.isSwi()) {
      return library(NOT_PROVABLE, args, span);
    }
    if (Control.isControl(name, args.size())) {
      return control(Forms.compound(name, args, span), name, args);
    }
    if (name == Forms.LAMBDA && args.size() >= 2) {
      Node lambda = new Node.Compound(name, args.subList(0, 2), span);
      return Forms.isLambda(lambda)
          ? apply(lambda, args.subList(2, args.size()), Form.CALLED, span)
          : typing.named(Forms.compound(name, args, span), truth(span));
    }
    Draft special = new MetaGoals(typing).read(functor, args, span);
    return special != null ? special : library(functor, args, span);
  }

  /** A call of the program's own predicate; null if the name means none. */
  private @Nullable Draft own(Functor name, List<Node> args, Span span) {
    TypeEnvironment environment = typing.environment;
    Functor local = environment.modules.global(environment.module, name);
    Functor global = typing.attempt.asserted.contains(local) ? local : environment.global(name);
    List<Ty> types = typing.attempt.group.get(global);
    Scheme scheme = global == environment.global(name) ? environment.scheme(name) : null;
    if (types == null && scheme != null) {
      types = scheme.instantiate();
    } else if (types == null
        && (typing.attempt.asserted.contains(global) || environment.isAsserted(name))) {
      types =
          Scheme.firstOrder(args.size(), new TypeReason(Cause.DYNAMIC, null, name)).instantiate();
    }
    if (types == null) {
      return null;
    }
    Modules modules = environment.modules;
    Atom owner = modules.owner(global);
    if (owner != environment.module
        && !modules.isFlat()
        && modules.visible(environment.module, name, environment) == null) {
      typing.attempt.report(
          SourceDiagnostic.warning(
              span,
              Modules.notVisible(owner, name),
              "export it from there, or write " + owner + ": before the goal."));
    }
    if (owner != environment.module && environment.mayGetOwn(name)) {
      global = local;
    }
    long qualified =
        modules.isFlat() && !environment.isSwi() ? 0 : modules.qualifiedArguments(owner, name);
    Draft call =
        new Draft.Call(
            global, false, types, arguments(args, types, Place.ORDINARY), qualified, span);
    if (environment.isSwi() || !environment.isInSwiFile(global)) {
      return call;
    }
    Draft order = library(DIALECT, List.of(new Node.Constant(Atom.of("swi"), span)), span);
    return new Draft.Junction(true, List.of(order, call), truth(span));
  }

  /** A call of a predicate that the program does not define. */
  Draft library(Functor name, List<Node> args, Span span) {
    Scheme scheme = typing.environment.libraryScheme(name);
    if (scheme != null && typing.environment.yieldsToData(name)) {
      TypeEnvironment environment = typing.environment;
      return call(
          environment.modules.global(environment.module, name),
          false,
          scheme.instantiate(),
          args,
          span);
    }
    if (scheme != null && AnyArity.includes(name) && scheme.takesRelation(0)) {
      return AnyArity.read(typing, name, scheme.instantiate(), args, span);
    }
    if (scheme != null
        && typing.hasLoaded
        && scheme.isFirstOrder()
        && !Asserted.isStandard(name, typing.environment.library)) {
      // The file may define it, as in consult(game), main.
      return typing.named(Forms.compound(name.name, args, span), truth(span));
    }
    typing.hasLoaded |= name == Functor.CONS || LOADING.contains(name.name.name);
    if (scheme != null) {
      switch (name.arity < 3 ? "" : name.name.name) {
        case "findall", "$bagof", "$setof", "$aggregate", "aggregate_all" ->
            typing.scopes.addTemplate(args.get(0));
        default -> {}
      }
      return call(name, true, scheme.instantiate(), args, span);
    }
    if (!typing.attempt.asserted.contains(name)) {
      typing.attempt.unknown.putIfAbsent(name, span);
    }
    Scheme unknown = Scheme.firstOrder(name.arity, new TypeReason(Cause.UNKNOWN, null, name));
    return call(typing.environment.global(name), false, unknown.instantiate(), args, span);
  }

  private Draft call(Functor name, boolean library, List<Ty> types, List<Node> args, Span span) {
    List<Draft> drafts = arguments(args, types, Place.ORDINARY);
    if (library && name.arity == 1 && Forms.isNegation(name.name)) {
      drafts.set(0, bind(Region.Kind.NEGATION, args.get(0), drafts.get(0)));
    } else if (library && !SOLVING.contains(name.name.name)) {
      // As in Prolog, findall(X, G, L) with G unbound is an instantiation error.
      for (int i = 0; i < drafts.size(); i++) {
        if (drafts.get(i) instanceof Draft.Use use && types.get(i) instanceof Ty.Truth) {
          drafts.set(i, new Draft.Use(use.variable(), use.expected(), true));
        }
      }
    }
    TypeEnvironment environment = typing.environment;
    long qualified =
        library && environment.context != Modules.USER
            ? environment.modules.qualifiedArguments(Modules.LIBRARY, name)
            : 0;
    return new Draft.Call(name, library, types, drafts, qualified, span);
  }

  private Draft bind(Region.Kind kind, Node key, Draft body) {
    Region region = typing.scopes.region(kind, key);
    if (region == null) {
      return body;
    }
    region.real = true;
    return new Draft.Exists(region, body);
  }

  private Draft control(Node node, Atom name, List<Node> args) {
    Span span = node.span();
    return switch (name.name) {
      case "true" -> Draft.TRUE;
      case "fail", "false" -> Draft.FALSE;
      case "!" -> new Draft.Done(new Expr.Cut(span));
      case "," -> conjunction(node);
      case "=" -> {
        typing.data(args.get(0), Cause.UNIFIED);
        typing.data(args.get(1), Cause.UNIFIED);
        yield new Draft.Equal(args.get(0), args.get(1));
      }
      case "^" -> bind(Region.Kind.QUANTIFIER, args.get(0), called(args.get(1), Form.BARE));
      case "call" ->
          args.size() == 1
              ? called(args.get(0), Form.CALLED)
              : apply(args.get(0), args.subList(1, args.size()), Form.CALLED, span);
      default -> cases(node);
    };
  }

  /** A goal that is opaque to cut. */
  private Draft called(Node goal, Form form) {
    if (!typing.paper && Control.isUncallable(goal)) {
      return typing.named(goal, truth(goal.span()));
    }
    return new Draft.Called(goal, apply(goal, List.of(), form, goal.span()));
  }

  private Draft conjunction(Node node) {
    List<Draft> parts = new ArrayList<>();
    for (Node part : Forms.operands(node, Functor.COMMA)) {
      parts.add(goal(part));
    }
    return new Draft.Junction(true, parts, truth(node.span()));
  }

  private Draft cases(Node node) {
    List<Draft.Branch> branches = new ArrayList<>();
    for (@Nullable Node rest = node; rest != null; ) {
      Node first = Forms.isUnion(rest) ? Forms.arg(rest, 0) : rest;
      if (Forms.isConditional(first)) {
        Draft condition = goal(Forms.arg(first, 0));
        boolean soft = Forms.is(first, Functor.SOFT_ARROW);
        branches.add(new Draft.Branch(condition, goal(Forms.arg(first, 1)), soft, first.span()));
      } else {
        branches.add(new Draft.Branch(null, goal(first), false, first.span()));
      }
      rest = first == rest ? null : Forms.arg(rest, 1);
    }
    return new Draft.Cases(branches);
  }

  static Ty truth(Span span) {
    return new Ty.Truth(new TypeReason(Cause.CALLED, span));
  }
}
