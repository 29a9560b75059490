package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.machine.Choice;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Library predicates that look inside their goal, which can be done now if the goal is written out.
 *
 * <pre>
 * setof(X, Y^p(X, Y), L)     '$setof'(X, [Y], p(X, Y), L)
 * phrase((a, b), L)          ∃S (a(L, S), b(S, []))
 * </pre>
 */
final class MetaGoals {
  /** Raises the error that phrase gives for a string, which a grammar would silently fail on. */
  private static final Functor LIST_CHECK = Functor.of("$phrase_input", 1);

  private final Typing typing;

  MetaGoals(Typing typing) {
    this.typing = typing;
  }

  /** Whether this may take a written goal, although the library's version takes only terms. */
  static boolean isMetaGoal(Functor name) {
    return switch (name.name.name) {
      case "bagof", "setof", "aggregate", "aggregate_all", "phrase", ">>", ":" -> true;
      default -> false;
    };
  }

  /** Null if the goal is none of these. */
  @Nullable Draft read(Functor name, List<Node> args, Span span) {
    return switch (name.name.name) {
      case "bagof", "setof", "aggregate" -> name.arity == 3 ? grouping(name, args, span) : null;
      case "aggregate_all" -> name.arity < 3 || name.arity > 4 ? null : overAll(name, args, span);
      case "phrase" -> name.arity < 2 || name.arity > 3 ? null : phrase(name, args, span);
      default -> null;
    };
  }

  private @Nullable Draft grouping(Functor name, List<Node> args, Span span) {
    Functor inner = Functor.of("$" + name.name.name, 4);
    if (typing.environment.library.typeOf(inner) == null) {
      return null;
    }
    List<Node> quantified = new ArrayList<>();
    Node goal = strip(args.get(1), quantified);
    if (Forms.isQualified(goal) && Forms.unqualified(goal) instanceof Node.Variable) {
      return null;
    }
    // A relation cannot go in the list, which is a term, so it keeps its quantifier.
    for (Node bound : List.copyOf(quantified)) {
      if (bound instanceof Node.Variable relation && applies(goal, relation.name())) {
        quantified.removeIf(other -> other == bound);
        goal = new Node.Compound(Functor.CARET.name, List.of(bound, goal), span);
      }
    }
    List<Node> innerArgs = List.of(args.get(0), Forms.list(quantified, span), goal, args.get(2));
    if (!(goal instanceof Node.Variable)) {
      return typing.goals.library(inner, innerArgs, span);
    }
    return new Either(goal, name, args, span) {
      @Override
      Draft withPredicate() {
        return typing.goals.library(inner, innerArgs, span);
      }
    }.start();
  }

  /** Whether a goal applies a variable, or gives it to a predicate of the program that does. */
  private boolean applies(Node goal, String variable) {
    ArrayDeque<Node> parts = new ArrayDeque<>();
    for (Node part = goal; part != null; part = parts.poll()) {
      if (part instanceof Node.Compound compound) {
        Scheme scheme = typing.environment.scheme(compound.name().functor(compound.args().size()));
        for (int i = 0; scheme != null && i < compound.args().size(); i++) {
          if (compound.args().get(i) instanceof Node.Variable given
              && given.name().equals(variable)
              && scheme.takesRelation(i)) {
            return true;
          }
        }
        parts.addAll(compound.args());
      } else if (part instanceof Node.Application application) {
        if (application.function() instanceof Node.Variable head && head.name().equals(variable)) {
          return true;
        }
        parts.add(application.function());
        parts.addAll(application.args());
      }
    }
    return false;
  }

  private Draft overAll(Functor name, List<Node> args, Span span) {
    List<Node> stripped = new ArrayList<>(args);
    stripped.set(name.arity - 2, strip(args.get(name.arity - 2), new ArrayList<>()));
    return typing.goals.library(name, stripped, span);
  }

  private static Node strip(Node goal, List<Node> quantified) {
    Node module = null;
    Node rest = goal;
    while (Forms.is(rest, Functor.CARET) || Forms.isQualified(rest)) {
      if (Forms.isQualified(rest)) {
        module = Forms.arg(rest, 0);
      } else {
        quantified.add(Forms.arg(rest, 0));
      }
      rest = Forms.arg(rest, 1);
    }
    return module == null
        ? rest
        : Forms.compound(Modules.QUALIFIED.name, List.of(module, rest), goal.span());
  }

  private @Nullable Draft phrase(Functor name, List<Node> args, Span span) {
    Node body = args.get(0);
    Node input = args.get(1);
    Node rest = args.size() == 3 ? args.get(2) : new Node.Constant(Atom.NIL, span);
    if (!mayBeList(input) || !mayBeList(rest)) {
      return null;
    }
    if (body instanceof Node.Variable) {
      return new Either(body, name, args, span) {
        @Override
        Draft withPredicate() {
          return typing.goals.apply(body, List.of(input, rest), Goals.Form.CALLED, span);
        }
      }.start();
    }
    NodeGrammar grammar = new NodeGrammar(new FreshNames(List.of()));
    Node goal;
    try {
      goal = grammar.phrase(body, input, rest);
    } catch (Rejected e) {
      // The library's phrase raises the error if this goal is ever reached.
      return null;
    }
    Region region = new Region(Region.Kind.QUANTIFIER, null);
    for (Node.Variable state : grammar.invented()) {
      typing.scopes.invent(state, region, new Ty.Individual(new TypeReason(Cause.UNIFIED, span)));
    }
    List<Draft> parts = new ArrayList<>();
    for (Node list : List.of(input, rest)) {
      if (list instanceof Node.Variable && typing.environment.library.typeOf(LIST_CHECK) != null) {
        parts.add(typing.goals.library(LIST_CHECK, List.of(list), span));
      }
    }
    parts.add(new Draft.Called(null, typing.goals.goal(goal)));
    return new Draft.Exists(region, new Draft.Junction(true, parts, Goals.truth(span)));
  }

  private static boolean mayBeList(Node node) {
    return node instanceof Node.Variable
        || Forms.is(node, Functor.CONS)
        || Forms.is(node, Atom.NIL, 0);
  }

  /** A call whose goal is a variable. Unless that has to be a predicate, it is passed as a term. */
  private abstract class Either extends TypeConstraint {
    private final Draft.Hole hole = new Draft.Hole();
    private final Node variable;
    private final Functor name;
    private final List<Node> args;
    private final Span span;

    Either(Node variable, Functor name, List<Node> args, Span span) {
      this.variable = variable;
      this.name = name;
      this.args = args;
      this.span = span;
    }

    abstract Draft withPredicate();

    Draft start() {
      advance();
      return hole;
    }

    @Override
    void advance() {
      Ty type = typing.scopes.local(variable).type;
      if (type.isUndecided()) {
        typing.solver.defer(this, Choice.INDIVIDUAL, type);
      } else if (type.isPredicate() && type.isFirm()) {
        hole.filled = withPredicate();
      } else {
        hole.filled = typing.goals.library(name, args, span);
      }
    }

    @Override
    void choose(Choice choice) {
      typing.data(variable, Cause.LIBRARY);
    }
  }
}
