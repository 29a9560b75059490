package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operator;
import dev.extenso.syntax.Operators;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A clause as it was written, with grammar rules translated and the head taken apart.
 *
 * @param body null for a fact
 * @param paper whether it was written in the paper's notation
 * @param owner the module whose predicate it defines
 * @param context where the names in its body are looked up
 */
public record SourceClause(
    Atom name,
    List<Node> args,
    @Nullable Node body,
    Form form,
    boolean paper,
    Atom owner,
    Atom context,
    Span span) {
  /** Which arrow it was written with. */
  public enum Form {
    ORDINARY,
    /** {@code name(args) <- body}. */
    PARTIAL,
    /** {@code head, guard => body}, already translated. */
    MATCHING
  }

  private static final Atom GRAMMAR_ARROW = Atom.of("-->");
  private static final Atom COMMITTED_ARROW = Atom.of("=>");

  /**
   * Reads any clause that is not a directive.
   *
   * @throws Rejected if it cannot be a clause
   */
  public static SourceClause of(Node clause, Operators operators, boolean paper, Atom written) {
    Atom context = Forms.module(clause, written);
    Node node = Forms.unqualified(clause);
    boolean matching =
        Forms.is(node, COMMITTED_ARROW, 2) && !isRedeclared(operators, COMMITTED_ARROW);
    if (Forms.is(node, GRAMMAR_ARROW, 2)) {
      Grammar<Node> grammar = new NodeGrammar(new FreshNames(List.of(node)));
      node = grammar.rule(Forms.arg(node, 0), Forms.arg(node, 1), node);
    } else if (matching) {
      node = Matching.clause(node);
    }
    Atom neck = Forms.args(node).size() == 2 ? Forms.name(node) : null;
    boolean partial =
        (neck == Operators.ARROW || neck == Operators.UNICODE_ARROW)
            && (paper || !operators.isRedeclared(neck));
    boolean fact = !partial && neck != Functor.NECK.name;
    Node qualified = fact ? node : Forms.arg(node, 0);
    Atom owner = Modules.moduleOf(Forms.module(qualified, context));
    Node head = Forms.flatten(Forms.unqualified(qualified));
    Atom name = Forms.name(head);
    if (name == null) {
      throw new Rejected(
          head.span(),
          "a clause's head must be an atom or a compound term",
          head instanceof Node.Constant
              ? "start it with the name of the predicate, as in number(1)."
              : "a clause defines one named predicate. Names start with a lower-case letter.");
    }
    Node body = fact ? null : Forms.arg(node, 1);
    Form form = partial ? Form.PARTIAL : matching ? Form.MATCHING : Form.ORDINARY;
    return new SourceClause(
        name, Forms.args(head), body, form, paper, owner, context, clause.span());
  }

  private static boolean isRedeclared(Operators operators, Atom arrow) {
    Operator operator = operators.infix(arrow);
    return operator == null || operator.priority() != Operators.MAX_PRIORITY;
  }

  /** Whether the head may lack arguments. */
  public boolean partial() {
    return form == Form.PARTIAL;
  }

  /** Whether it is a fact that has arguments, all of them constants. */
  public boolean isRow() {
    boolean row = body == null && !args.isEmpty();
    for (int i = 0; row && i < args.size(); i++) {
      row = args.get(i) instanceof Node.Constant;
    }
    return row;
  }

  /** The predicate that it defines, unless it is partial. */
  public Functor functor() {
    return name.functor(args.size());
  }

  /** The head's arguments, then the body. */
  public List<Node> parts() {
    return body == null ? args : Forms.concat(args, List.of(body));
  }

  /** The clause as a term with slots, in which {@code P(X)} is {@code call(P, X)}. */
  public Term term() {
    Node head = Forms.compound(name, args, span);
    Node clause =
        body == null ? head : new Node.Compound(Functor.NECK.name, List.of(head, body), span);
    return Nodes.toTerm(clause).term();
  }

  /** Adds to its term the modules that {@code assertz/1} needs. */
  Term qualified(Term term) {
    Term clause = term;
    if (owner != context) {
      clause =
          body != null && clause instanceof Struct rule
              ? Struct.of(
                  Functor.NECK, Struct.of(Modules.QUALIFIED, owner, rule.arg(0)), rule.arg(1))
              : Struct.of(Modules.QUALIFIED, owner, clause);
    }
    return context == Modules.USER ? clause : Struct.of(Modules.QUALIFIED, context, clause);
  }

  public SourceClause withBody(Node other) {
    return new SourceClause(name, args, other, form, paper, owner, context, span);
  }

  public SourceClause ownedBy(Atom module) {
    return new SourceClause(name, args, body, form, paper, module, context, span);
  }
}
