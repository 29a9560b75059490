package dev.extenso.notation;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * An expression that has been read.
 *
 * @param logical whether its outermost sign is λ, ∃, ∧, ∨ or ≈, so that it cannot be an individual
 * @param span with its parentheses
 */
record Phrase(Node node, boolean logical, Span span) {
  static Phrase plain(Node node) {
    return new Phrase(node, false, node.span());
  }

  static Phrase connect(Atom sign, Node left, Node right, Span span) {
    return new Phrase(new Node.Compound(sign, List.of(left, right), span), true, span);
  }

  /** Where only a predicate or a formula can stand, 0 and 1 are truth values. */
  Node asPredicate() {
    if (node instanceof Node.Constant constant
        && constant.value() instanceof Int number
        && (number.value == 0 || number.value == 1)) {
      return new Node.Constant(number.value == 0 ? Atom.FALSE : Atom.TRUE, node.span());
    }
    return node;
  }

  /** An application to nothing tells the type checker that this cannot be read as a term. */
  Node asArgument() {
    return logical ? new Node.Application(node, List.of(), node.span()) : node;
  }

  Node asTerm(String place) {
    if (logical) {
      throw new Malformed(
          span,
          place + " must be an individual, but this is a predicate or a formula",
          "predicates are sets: they can be applied and passed, but not compared or stored");
    }
    return node;
  }

  /** Application is curried, so {@code (p a) b} is {@code p(a, b)}. */
  Phrase apply(List<Phrase> arguments, Span whole) {
    List<Node> args = new ArrayList<>();
    Node function = node;
    Atom name = null;
    if (node instanceof Node.Application inner) {
      args.addAll(inner.args());
      function = inner.function();
    } else if (node instanceof Node.Compound inner && !logical) {
      args.addAll(inner.args());
      name = inner.name();
    } else if (node instanceof Node.Constant constant && constant.value() instanceof Atom atom) {
      name = atom;
    }
    boolean list = name == Functor.CONS.name && !args.isEmpty();
    if (list || (name == null && node instanceof Node.Constant)) {
      throw new Malformed(
          span,
          (list ? "a list" : "a number or a string") + " cannot be applied to arguments",
          "put the predicate first, as in (p 1 X); a list's items are separated by commas");
    }
    for (Phrase argument : arguments) {
      args.add(argument.asArgument());
    }
    return plain(
        name == null
            ? new Node.Application(function, args, whole)
            : new Node.Compound(name, args, whole));
  }
}
