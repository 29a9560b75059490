package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Str;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Grammar rules as they are written. A fault is {@link Rejected}. */
final class NodeGrammar extends Grammar<Node> {
  private final FreshNames names;
  private final List<Node.Variable> invented = new ArrayList<>();

  NodeGrammar(FreshNames names) {
    this.names = names;
  }

  /** The goal for {@code phrase(body, input, rest)}. A written input appears in it only once. */
  Node phrase(Node body, Node input, Node rest) {
    if (Forms.args(input).isEmpty() || !(Forms.isJunction(body) || Forms.isConditional(body))) {
      return body(body, input, rest);
    }
    Node start = fresh(input);
    Node given = build(Functor.EQUALS.name, List.of(start, input), input);
    return build(Functor.COMMA.name, List.of(given, body(body, start, rest)), body);
  }

  List<Node.Variable> invented() {
    return invented;
  }

  @Override
  boolean isVariable(Node term) {
    return term instanceof Node.Variable;
  }

  @Override
  @Nullable Atom name(Node term) {
    return Forms.name(term);
  }

  @Override
  List<Node> args(Node term) {
    return Forms.args(term);
  }

  @Override
  @Nullable List<Node> codes(Node term) {
    if (!(term instanceof Node.Constant constant && constant.value() instanceof Str string)) {
      return null;
    }
    List<Node> codes = new ArrayList<>();
    String text = string.value;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      codes.add(new Node.Constant(Int.of(text.codePointAt(at)), term.span()));
    }
    return codes;
  }

  @Override
  Node build(Atom name, List<Node> args, Node from) {
    return Forms.compound(name, args, from.span());
  }

  @Override
  Node fresh(Node from) {
    Node.Variable variable = names.variable("S", from.span());
    invented.add(variable);
    return variable;
  }

  @Override
  @Nullable Node apply(Node term, List<Node> more) {
    return term instanceof Node.Application ? new Node.Application(term, more, term.span()) : null;
  }

  @Override
  RuntimeException fault(Fault fault, Node culprit) {
    return switch (fault) {
      case NOT_CALLABLE ->
          new Rejected(
              culprit.span(),
              "this is not a nonterminal",
              "a nonterminal is an atom or a compound term. Terminals go in a list, as in [1].");
      case NOT_A_LIST ->
          new Rejected(
              culprit.span(),
              "terminals must be a list or a string",
              "write the rest of the list as a nonterminal after it.");
      case TOO_DEEP ->
          new Rejected(
              culprit.span(),
              "this rule is nested more than " + Typing.MAX_DEPTH + " deep",
              "move the inner part into a rule of its own.");
    };
  }
}
