package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A call of a library predicate that takes relations of any arity. The library defines it for sets,
 * so at another arity the call is written out, here for 2:
 *
 * <pre>
 * subrelation(R, Q)    complete(not(∃X1 X2 (R X1 X2 ∧ not(Q X1 X2))))
 * empty(R)             complete(not(∃X1 X2 (R X1 X2)))
 * size(R, N)           size(λT.∃X1 X2 (T ≈ '$tuple'(X1, X2) ∧ R X1 X2), N)
 * </pre>
 *
 * The arity is left open for as long as the rest of the group could decide it. Braces never do,
 * because {@code {(a, b)}} is also a set of one term.
 */
final class AnyArity extends TypeConstraint {
  private enum Operation {
    SUBRELATION,
    SAME_RELATION,
    EMPTY,
    SIZE
  }

  private static final Map<Functor, Operation> OPERATIONS =
      Map.of(
          Functor.of("subrelation", 2), Operation.SUBRELATION,
          Functor.of("same_relation", 2), Operation.SAME_RELATION,
          Functor.of("empty", 1), Operation.EMPTY,
          Functor.of("size", 2), Operation.SIZE);

  private static final Functor NOT = Functor.of("not", 1);
  private static final Functor COMPLETE = Functor.of("complete", 1);

  /** No program's own name, which a term would make count as an individual. */
  private static final Atom TUPLE = Atom.of("$tuple");

  /** The type of the call's relations. */
  final Ty type;

  private final Typing typing;
  private final Functor name;
  private final Span span;
  private final Span firstArgument;

  /** The library's type for the relations, which is that of a set. */
  private final Ty.Arrow set;

  private final List<Ty> types = new ArrayList<>();
  private final List<Draft> args = new ArrayList<>();
  private final Draft.Hole hole = new Draft.Hole();

  private AnyArity(Typing typing, Functor name, Ty.Arrow set, Span span, Span firstArgument) {
    this.typing = typing;
    this.name = name;
    this.set = set;
    this.span = span;
    this.firstArgument = firstArgument;
    this.type = Ty.somePredicate(set.origin);
  }

  static boolean includes(Functor name) {
    return OPERATIONS.containsKey(name);
  }

  /** Reads a call, given the types of the library's parameters. */
  static Draft read(Typing typing, Functor name, List<Ty> declared, List<Node> args, Span span) {
    AnyArity call =
        new AnyArity(typing, name, (Ty.Arrow) declared.get(0), span, args.get(0).span());
    typing.attempt.relations.add(call.type);
    for (int i = 0; i < args.size(); i++) {
      if (args.get(i) instanceof Node.Variable && declared.get(i).isPredicate()) {
        // A variable is never a goal here: one that is also used as a goal holds a name.
        Ty rest = Ty.somePredicate(call.set.origin);
        typing.solver.unify(call.type, new Ty.Arrow(call.set.parameter, rest, call.set.origin));
      }
    }
    for (int i = 0; i < args.size(); i++) {
      boolean relation = declared.get(i).isPredicate();
      call.types.add(relation ? call.type : declared.get(i));
      call.args.add(
          relation
              ? Argument.read(typing, args.get(i), call.type, Argument.Place.ORDINARY, call)
              : Argument.read(typing, args.get(i), declared.get(i), Argument.Place.ORDINARY));
    }
    call.advance();
    return call.hole;
  }

  @Override
  void advance() {
    int known = type.parameters().size();
    if (type.end() instanceof Ty.Open) {
      typing.solver.defer(this, known == 0 ? Choice.SET : Choice.KNOWN_ARGUMENTS, type.end());
    } else if (!typing.solver.unify(type, withParameters(known, set.origin))) {
      typing.attempt.report(Mismatches.notFirstOrder(name, firstArgument, type.find()));
    } else {
      hole.filled = known == 1 ? new Draft.Call(name, true, types, args, span) : writtenOut();
    }
  }

  @Override
  void choose(Choice choice) {
    close(Math.max(type.parameters().size(), 1), set.origin.seenAt(firstArgument));
  }

  /** Settles the arity because of a term. It is no less than the number of known parameters. */
  void decide(int arity, Span term) {
    // A set is no firmer than the library says, or size/2 would reject more than it must.
    boolean firm = arity != 1 || set.isFirm();
    close(arity, firm ? new TypeReason(Cause.WRITTEN, term) : set.origin.seenAt(term));
  }

  private void close(int arity, TypeReason origin) {
    typing.solver.unify(type.end(), withParameters(arity - type.parameters().size(), origin));
  }

  /** A predicate type whose parameters are each like the element of the library's set. */
  private Ty withParameters(int count, TypeReason origin) {
    List<Ty> parameters = Ty.open(count, Ty.Role.APPLIED_ARGUMENT);
    for (int i = 0; i < count && set.parameter instanceof Ty.Individual; i++) {
      parameters.set(i, set.parameter);
    }
    return Ty.arrows(parameters, new Ty.Truth(origin), origin);
  }

  private Draft writtenOut() {
    Draft first = args.get(0);
    Operation operation = OPERATIONS.get(name);
    if (operation == Operation.SIZE) {
      return new Draft.Call(
          name, true, List.of(set, types.get(1)), List.of(tuples(first), args.get(1)), span);
    } else if (operation == Operation.EMPTY) {
      Tuple tuple = new Tuple();
      return tuple.none(tuple.in(first));
    }
    Draft second = args.get(1);
    return operation == Operation.SUBRELATION
        ? within(first, second)
        : both(within(first, second), within(second, first));
  }

  private Draft within(Draft part, Draft whole) {
    Tuple tuple = new Tuple();
    return tuple.none(both(tuple.in(part), meta(NOT, tuple.in(whole))));
  }

  /** A relation as a set of terms. The equation is first so that a given term guides the call. */
  private Draft tuples(Draft relation) {
    Tuple tuple = new Tuple();
    Region lambda = new Region(Region.Kind.LAMBDA, null);
    Node term = typing.scopes.invent(new Node.Variable("T", span), lambda, set.parameter);
    Draft equation = new Draft.Equal(term, Forms.compound(TUPLE, tuple.variables, span));
    Draft body = new Draft.Exists(tuple.region, both(equation, tuple.in(relation)));
    return new Draft.Lambda(lambda, List.of(term), body);
  }

  private Draft both(Draft left, Draft right) {
    return new Draft.Junction(true, List.of(left, right), Goals.truth(span));
  }

  private Draft meta(Functor predicate, Draft goal) {
    return new Draft.Call(predicate, true, List.of(Goals.truth(span)), List.of(goal), span);
  }

  /** One new variable for each of the relations' parameters. */
  private final class Tuple {
    final Region region = new Region(Region.Kind.QUANTIFIER, null);
    final List<Node> variables = new ArrayList<>();
    private final List<Draft> uses = new ArrayList<>();

    Tuple() {
      for (Ty parameter : type.parameters()) {
        Node.Variable variable = new Node.Variable("X" + (variables.size() + 1), span);
        variables.add(typing.scopes.invent(variable, region, parameter));
        uses.add(new Draft.Use(variable, parameter, false));
      }
    }

    Draft in(Draft relation) {
      return uses.isEmpty() ? new Draft.Called(null, relation) : new Draft.Apply(relation, uses);
    }

    /** That no tuple satisfies a formula. */
    Draft none(Draft formula) {
      return meta(COMPLETE, meta(NOT, new Draft.Exists(region, formula)));
    }
  }
}
