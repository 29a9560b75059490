package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads finite relations as the paper's basic expressions.
 *
 * <pre>
 * {(a, b) | R}     (λV1.λV2.V1 ≈ a ∧ V2 ≈ b) ∨ R
 * {{a, b}}         λV1.V1 a ∧ V1 b
 * </pre>
 */
final class RelationLiterals {
  private final Typing typing;

  RelationLiterals(Typing typing) {
    this.typing = typing;
  }

  /**
   * The type's arity is known, and is not 0.
   *
   * @param rest what follows the bar, if it has been read already
   */
  Draft relation(Node braces, Ty type, @Nullable Draft rest) {
    List<Ty> types = type.parameters();
    List<List<Node>> tuples = new ArrayList<>();
    for (Node element : elements(braces)) {
      List<Node> tuple = tuple(element, types.size());
      if (tuple == null) {
        return Argument.misfit(typing, braces, type, Mismatches.wrongWidth(element, type.find()));
      }
      tuples.add(tuple);
    }
    Region region = new Region(Region.Kind.LAMBDA, null);
    List<Node> parameters = typing.scopes.invent(region, types, braces.span());
    Ty truth = Goals.truth(braces.span());
    List<Draft> cases = new ArrayList<>();
    for (List<Node> tuple : tuples) {
      List<Draft> tests = new ArrayList<>();
      for (int i = 0; i < tuple.size(); i++) {
        Component component = new Component(parameters.get(i), types.get(i), tuple.get(i));
        component.advance();
        tests.add(component.hole);
      }
      cases.add(new Draft.Junction(true, tests, truth));
    }
    Draft finite = new Draft.Lambda(region, parameters, new Draft.Junction(false, cases, truth));
    Node tail = tail(braces);
    if (tail == null) {
      return finite;
    }
    Draft more = rest != null ? rest : Argument.read(typing, tail, type, Argument.Place.ORDINARY);
    return new Draft.Junction(false, List.of(finite, more), type);
  }

  /** How many components the first element is written with; 0 if there is none. */
  static int width(Node braces) {
    List<Node> elements = elements(braces);
    return elements.isEmpty() ? 0 : components(elements.get(0)).size();
  }

  private static List<Node> components(Node element) {
    return Forms.is(element, Functor.COMMA)
        ? Forms.concat(
            List.of(Forms.arg(element, 0)), split(Forms.arg(element, 1), element.span().end()))
        : List.of(element);
  }

  static @Nullable Node tail(Node braces) {
    return hasTail(braces) ? Forms.arg(Forms.arg(braces, 0), 1) : null;
  }

  private static boolean hasTail(Node braces) {
    return Forms.is(braces, Functor.CURLY)
        && Forms.is(Forms.arg(braces, 0), Functor.BAR)
        && !isParenthesized(Forms.arg(braces, 0), braces.span().end());
  }

  private static List<Node> elements(Node braces) {
    if (Forms.args(braces).isEmpty()) {
      return List.of();
    }
    Node inside = Forms.arg(braces, 0);
    return hasTail(braces)
        ? split(Forms.arg(inside, 0), Forms.arg(inside, 1).span().start())
        : split(inside, braces.span().end());
  }

  /** As terms, {@code a, (b, c)} and {@code a, b, c} are the same. Here they must not be. */
  private static List<Node> split(Node sequence, int limit) {
    List<Node> items = new ArrayList<>();
    Node rest = sequence;
    for (int end = limit; Forms.is(rest, Functor.COMMA) && !isParenthesized(rest, end); ) {
      items.add(Forms.arg(rest, 0));
      end = rest.span().end();
      rest = Forms.arg(rest, 1);
    }
    items.add(rest);
    return items;
  }

  /** Whether a parenthesis closes between the end of a node and an offset further on. */
  private static boolean isParenthesized(Node node, int limit) {
    String text = node.span().source().text();
    int at = node.span().end();
    while (at >= 0 && at < limit && text.charAt(at) != ')') {
      if (text.charAt(at) == '%') {
        at = text.indexOf('\n', at);
      } else {
        at = text.startsWith("/*", at) ? text.indexOf("*/", at + 2) : at + 1;
      }
    }
    return at >= 0 && at < limit;
  }

  private static @Nullable List<Node> tuple(Node element, int width) {
    List<Node> components = width == 1 ? List.of(element) : components(element);
    return components.size() == width ? components : null;
  }

  /** The test that an argument is a written individual, or includes a written relation. */
  private final class Component extends TypeConstraint {
    private final Draft.Hole hole = new Draft.Hole();
    private final Node parameter;
    private final Ty type;
    private final Node written;
    private final int depth = typing.depth;

    Component(Node parameter, Ty type, Node written) {
      this.parameter = parameter;
      this.type = type;
      this.written = written;
    }

    @Override
    void advance() {
      int outer = typing.depth;
      typing.depth = depth;
      if (type.isUndecided()) {
        boolean relation = Forms.isBraces(written) && !type.isCallArgument();
        Choice choice = relation ? Choice.EXPRESSION : Choice.INDIVIDUAL;
        typing.solver.defer(this, choice, type);
      } else if (typing.attempt.awaitsArity(type)) {
        typing.solver.defer(this, Choice.ANY_ARITY, type.end());
      } else if (type.find() instanceof Ty.Individual) {
        typing.data(written, Cause.STORED);
        hole.filled = new Draft.Equal(parameter, written);
      } else if (type.find() instanceof Ty.Truth && (isTruth(true) || isTruth(false))) {
        hole.filled = isTruth(true) ? typing.goals.goal(parameter) : Draft.TRUE;
      } else if (type.isPredicate() && !(type.find() instanceof Ty.Truth) && isFinite()) {
        hole.filled = includes();
      } else {
        typing.attempt.report(Mismatches.notFinite(written, type.find()));
      }
      typing.depth = outer;
    }

    private boolean isTruth(boolean value) {
      return Forms.is(written, value ? Atom.TRUE : Atom.FALSE, 0)
          || (written instanceof Node.Constant constant
              && constant.value().equals(Int.of(value ? 1 : 0)));
    }

    /** An anonymous tail adds nothing: the element already stands for every larger relation. */
    private boolean isFinite() {
      Node tail = tail(written);
      return Forms.isBraces(written)
          && (tail == null || (tail instanceof Node.Variable more && more.name().equals("_")));
    }

    private Draft includes() {
      int width = type.end() instanceof Ty.Truth ? type.parameters().size() : width(written);
      if (width == 0 && type.parameters().isEmpty()) {
        // Reading {} as a predicate gives it an arity if nothing else does.
        Argument.read(typing, written, type, Argument.Place.ORDINARY);
      }
      List<Draft> tests = new ArrayList<>();
      for (Node element : elements(written)) {
        List<Node> tuple = tuple(element, width);
        if (tuple == null) {
          typing.attempt.report(Mismatches.wrongWidth(element, type.find()));
          break;
        }
        tests.add(typing.goals.apply(parameter, tuple, Goals.Form.APPLIED, element.span()));
      }
      return new Draft.Junction(true, tests, Goals.truth(written.span()));
    }

    @Override
    void choose(Choice choice) {
      typing.solver.unify(
          type,
          choice == Choice.EXPRESSION
              ? Ty.somePredicate(new TypeReason(Cause.WRITTEN, written.span()))
              : new Ty.Individual(new TypeReason(Cause.GIVEN, written.span())));
    }
  }
}
