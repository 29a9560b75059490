package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Translates SWI-Prolog's rules that match a call without binding it, and then commit.
 *
 * <pre>
 * p([X]), X &gt; 0 =&gt; q.     p(V) :- subsumes_term(p([X]), p(V)), p([X]) = p(V), X &gt; 0, !, q.
 * </pre>
 */
final class Matching {
  private Matching() {}

  static Node clause(Node rule) {
    Span span = rule.span();
    Node left = Forms.arg(rule, 0);
    boolean guarded = Forms.is(left, Functor.COMMA);
    Node pattern = Forms.unqualified(guarded ? Forms.arg(left, 0) : left);
    Atom name = Forms.name(pattern);
    Node head =
        name == null
            ? pattern
            : general(name.functor(Forms.args(pattern).size()), List.of(rule), pattern.span());
    Node body = term(",", span, term("!", span), Forms.arg(rule, 1));
    body = guarded ? term(",", span, Forms.arg(left, 1), body) : body;
    body = term(",", span, term("=", span, pattern, head), body);
    body = term(",", span, term("subsumes_term", span, pattern, head), body);
    return term(":-", span, head, body);
  }

  /** The clause that comes after all the rules. */
  static SourceClause lastResort(Atom module, Functor name, Span span) {
    Node head = general(name, List.of(), span);
    Node cause = term("existence_error", span, term("matching_rule", span), head);
    Node body = term("throw", span, term("error", span, cause, new Node.Variable("_", span)));
    return new SourceClause(
        name.name, Forms.args(head), body, SourceClause.Form.ORDINARY, false, module, module, span);
  }

  private static Node general(Functor name, List<Node> clause, Span span) {
    FreshNames names = new FreshNames(clause);
    List<Node> args = new ArrayList<>();
    for (int i = 0; i < name.arity; i++) {
      args.add(names.variable("V", span));
    }
    return Forms.compound(name.name, args, span);
  }

  private static Node term(String name, Span span, Node... args) {
    return Forms.compound(Atom.of(name), List.of(args), span);
  }
}
