package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the goals of one body: by {@code goal_expansion/2} until that changes them no more, and
 * then for the program's own arithmetic functions.
 *
 * <pre>
 * X is twice(A + 1) * 3        T is A + 1, twice(T, R), X is R * 3
 * </pre>
 */
final class GoalExpansion {
  /** How deep goals may nest, and how often one may be rewritten. */
  private static final int MAX_DEPTH = 400;

  private static final Set<String> COMPARISONS = Set.of("<", ">", "=<", ">=", "=:=", "=\\=");
  private static final Functor LAMBDA = Functor.of(">>", 2);
  private static final Atom IS = Atom.of("is");

  private final Loader loader;
  private final ExpansionHooks expansion;
  private final LoadPlace place;

  /** The goals whose expansions are being expanded, each of which is left alone there. */
  private final ArrayDeque<Term> open = new ArrayDeque<>();

  private GoalExpansion(Loader loader, LoadPlace place) {
    this.loader = loader;
    this.expansion = loader.expansion;
    this.place = place;
  }

  static Node of(Node body, Loader loader, LoadPlace place) {
    boolean needed =
        loader.expansion.has(ExpansionHooks.GOALS) || !loader.expansion.functions.isEmpty();
    return needed ? new GoalExpansion(loader, place).goal(body, 0) : body;
  }

  static Node join(Functor link, List<Node> parts) {
    Node joined = parts.get(parts.size() - 1);
    for (int i = parts.size() - 2; i >= 0; i--) {
      joined = new Node.Compound(link.name, List.of(parts.get(i), joined), parts.get(i).span());
    }
    return joined;
  }

  private Node goal(Node goal, int depth) {
    Atom name = Forms.name(goal);
    if (name == null) {
      return goal;
    } else if (depth > MAX_DEPTH) {
      throw new Rejected(
          goal.span(), "this goal is nested or expanded more than " + MAX_DEPTH + " deep", null);
    }
    List<Node> args = Forms.args(goal);
    Functor functor = name.functor(args.size());
    if (functor == Functor.COMMA || functor == Functor.SEMICOLON) {
      List<Node> parts = new ArrayList<>();
      Node rest = goal;
      for (; Forms.is(rest, functor); rest = Forms.arg(rest, 1)) {
        parts.add(goal(Forms.arg(rest, 0), depth + 1));
      }
      parts.add(goal(rest, depth + 1));
      return join(functor, parts);
    }
    Node expanded = expand(goal, depth);
    if (expanded != null) {
      return expanded;
    } else if (args.size() == 2 && (name == IS || COMPARISONS.contains(name.name))) {
      List<Node> goals = new ArrayList<>();
      Node left = name == IS ? args.get(0) : expression(args.get(0), goals, depth);
      Node right = expression(args.get(1), goals, depth);
      goals.add(new Node.Compound(name, List.of(left, right), goal.span()));
      return join(Functor.COMMA, goals);
    }
    List<Node> inner = new ArrayList<>(args);
    for (int i = 0; i < inner.size(); i++) {
      if (isGoal(functor, i) || Forms.is(args.get(i), LAMBDA)) {
        inner.set(i, goal(args.get(i), depth + 1));
      }
    }
    return args.isEmpty() ? goal : new Node.Compound(name, inner, goal.span());
  }

  private @Nullable Node expand(Node goal, int depth) {
    if (!expansion.has(ExpansionHooks.GOALS)) {
      return null;
    }
    Term term = Nodes.toTerm(goal).term();
    for (Term outer : open) {
      if (Order.identical(outer, term)) {
        return null;
      }
    }
    Node result = expansion.goal(goal, place);
    if (result == null) {
      return null;
    }
    open.push(term);
    Node expanded = goal(result, depth + 1);
    open.pop();
    return expanded;
  }

  private boolean isGoal(Functor name, int position) {
    Type type = loader.library.typeOf(name);
    return switch (name.name.name + "/" + name.arity) {
      case "->/2", "*->/2", "|/2", "call/1" -> true;
      case "^/2", ":/2", ">>/2", "bagof/3", "setof/3", "aggregate/3" -> position == 1;

      default -> type != null && type.parameters().get(position) == Type.O;
    };
  }

  /** An expression without the program's functions, whose calls are added to the goals. */
  private Node expression(Node term, List<Node> goals, int depth) {
    Atom name = Forms.name(term);
    if (name == null || depth > MAX_DEPTH || expansion.functions.isEmpty()) {
      return term;
    }
    Span span = term.span();
    Atom module = expansion.functions.get(name.functor(Forms.args(term).size()));
    List<Node> args = new ArrayList<>();
    for (Node arg : Forms.args(term)) {
      Node value = expression(arg, goals, depth + 1);
      if (module != null && Forms.name(value) != null) {
        Node result = new Node.Variable(expansion.freshName(), span);
        goals.add(new Node.Compound(IS, List.of(result, value), arg.span()));
        value = new Node.Variable(((Node.Variable) result).name(), span);
      }
      args.add(value);
    }
    if (module == null) {
      return args.isEmpty() ? term : new Node.Compound(name, args, span);
    }
    String result = expansion.freshName();
    args.add(new Node.Variable(result, span));
    goals.add(
        new Node.Compound(
            Modules.QUALIFIED.name,
            List.of(new Node.Constant(module, span), new Node.Compound(name, args, span)),
            span));
    return new Node.Variable(result, span);
  }
}
