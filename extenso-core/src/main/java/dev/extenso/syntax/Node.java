package dev.extenso.syntax;

import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.text.Span;
import java.util.List;

/**
 * A term as it was written. Operators, lists and braces are all {@link Compound}, as in Prolog.
 * Nodes can be a million deep, so the records' own equals, hashCode and toString are not to be
 * used.
 */
public sealed interface Node {
  Span span();

  /** An atom, a number or a string. */
  record Constant(Atomic value, Span span) implements Node {}

  /** A variable; each {@code _} is a different one. */
  record Variable(String name, Span span) implements Node {}

  /** {@code name(args)}. */
  record Compound(Atom name, List<Node> args, Span span) implements Node {}

  /** {@code P(X)}, {@code p(A)(B)}, {@code (R ; Q)(X)} or {@code {a}(X)}: not standard Prolog. */
  record Application(Node function, List<Node> args, Span span) implements Node {}
}
