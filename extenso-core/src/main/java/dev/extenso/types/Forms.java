package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognizes and builds the forms that source terms take. Nothing here recurses on depth. */
public final class Forms {
  static final Atom LAMBDA = Atom.of(">>");
  static final Atom CARET = Functor.CARET.name;
  static final Atom CALL = Atom.of("call");
  static final Atom PHRASE = Atom.of("phrase");
  private static final Atom NOT = Atom.of("not");
  private static final Atom TNOT = Atom.of("tnot");
  private static final Atom COLON = Atom.of(":");

  private static final Atom DOUBLE_SLASH = Atom.of("//");

  /** The most arguments that an indicator may give a predicate. */
  private static final int MAX_ARITY = 100_000;

  private Forms() {}

  /** The name of an atom or compound term, else null. */
  public static @Nullable Atom name(Node node) {
    if (node instanceof Node.Compound compound) {
      return compound.name();
    }
    return node instanceof Node.Constant constant && constant.value() instanceof Atom atom
        ? atom
        : null;
  }

  /** The arguments of a compound term; none for anything else. */
  public static List<Node> args(Node node) {
    return node instanceof Node.Compound compound ? compound.args() : List.of();
  }

  public static Node arg(Node node, int index) {
    return args(node).get(index);
  }

  public static boolean is(Node node, Atom name, int arity) {
    return name(node) == name && args(node).size() == arity;
  }

  public static boolean is(Node node, Functor functor) {
    return is(node, functor.name, functor.arity);
  }

  /** What {@code name/arity} names, or {@code name//arity} for a grammar rule; otherwise null. */
  public static @Nullable Functor indicator(Node node) {
    int hidden = is(node, DOUBLE_SLASH, 2) ? 2 : 0;
    if ((hidden > 0 || is(node, Functor.SLASH))
        && unqualified(arg(node, 0)) instanceof Node.Constant name
        && name.value() instanceof Atom atom
        && arg(node, 1) instanceof Node.Constant arity
        && arity.value() instanceof Int count
        && count.value >= 0
        && count.value <= MAX_ARITY) {
      return atom.functor((int) count.value + hidden);
    }
    return null;
  }

  /** {@code Goal} for {@code Module:Goal}. */
  public static Node unqualified(Node node) {
    Node rest = node;
    while (isQualified(rest)) {
      rest = arg(rest, 1);
    }
    return rest;
  }

  static boolean isQualified(Node node) {
    return is(node, COLON, 2) && args(arg(node, 0)).isEmpty();
  }

  /** The innermost module that is written before a term, or else the one given. */
  public static Atom module(Node node, Atom otherwise) {
    Atom module = otherwise;
    for (Node rest = node; isQualified(rest); rest = arg(rest, 1)) {
      Atom written = name(arg(rest, 0));
      module = written == null ? module : written;
    }
    return module;
  }

  /** Whether the innermost module before a term is a variable. */
  static boolean hasVariableModule(Node node) {
    boolean variable = false;
    for (Node rest = node; isQualified(rest); rest = arg(rest, 1)) {
      variable = arg(rest, 0) instanceof Node.Variable;
    }
    return variable;
  }

  /** The operands of a binary functor, however it is nested, from left to right. */
  public static List<Node> operands(Node node, Functor link) {
    List<Node> operands = new ArrayList<>();
    ArrayDeque<Node> later = new ArrayDeque<>();
    for (Node next = node; next != null; next = later.poll()) {
      if (is(next, link)) {
        later.push(arg(next, 1));
        later.push(arg(next, 0));
      } else {
        operands.add(next);
      }
    }
    return operands;
  }

  /** Visits a node and all inside it, each before its parts, from left to right. */
  public static final class Walk {
    private final ArrayDeque<Node> later = new ArrayDeque<>();
    private @Nullable Node last;

    public Walk(Node root) {
      later.push(root);
    }

    public @Nullable Node next() {
      if (last instanceof Node.Application application) {
        push(application.args());
        later.push(application.function());
      } else if (last instanceof Node.Compound compound) {
        push(compound.args());
      }
      last = later.poll();
      return last;
    }

    /** Leaves out the parts of the node just visited. */
    void skip() {
      last = null;
    }

    private void push(List<Node> nodes) {
      for (int i = nodes.size() - 1; i >= 0; i--) {
        later.push(nodes.get(i));
      }
    }
  }

  /** Whether the nodes hold no variable and no application. */
  static boolean areGround(List<Node> nodes) {
    for (Node node : nodes) {
      if (!(node instanceof Node.Constant)) {
        Walk walk = new Walk(node);
        for (Node next = walk.next(); next != null; next = walk.next()) {
          if (next instanceof Node.Variable || next instanceof Node.Application) {
            return false;
          }
        }
      }
    }
    return true;
  }

  static boolean isNegation(Atom name) {
    return name == NOT || name == TNOT;
  }

  static boolean isUnion(Node node) {
    return is(node, Functor.SEMICOLON) || is(node, Functor.BAR);
  }

  static boolean isJunction(Node node) {
    return is(node, Functor.COMMA) || isUnion(node);
  }

  static boolean isConditional(Node node) {
    return is(node, Functor.ARROW) || is(node, Functor.SOFT_ARROW);
  }

  static boolean isBraces(Node node) {
    return is(node, Functor.CURLY) || is(node, Atom.CURLY, 0);
  }

  static boolean isLambda(Node node) {
    return LambdaHead.ofLambda(node) != null;
  }

  /** Whether further arguments apply to this as a whole, rather than joining its own. */
  static boolean isExpression(Node node) {
    return isJunction(node) || isBraces(node) || isLambda(node);
  }

  /** {@code p(A, B)} for {@code p(A)(B)}, and {@code P(A, B)} for {@code P(A)(B)}. */
  static Node flatten(Node node) {
    if (!(node instanceof Node.Application outer) || outer.args().isEmpty()) {
      return node;
    }
    ArrayDeque<Node> args = new ArrayDeque<>();
    Node function = node;
    while (function instanceof Node.Application application) {
      for (int i = application.args().size() - 1; i >= 0; i--) {
        args.push(application.args().get(i));
      }
      function = application.function();
    }
    Atom name = name(function);
    return name == null || isExpression(function) || is(function, COLON, 2)
        ? new Node.Application(function, List.copyOf(args), node.span())
        : new Node.Compound(name, concat(args(function), List.copyOf(args)), node.span());
  }

  public static Node compound(Atom name, List<Node> args, Span span) {
    return args.isEmpty() ? new Node.Constant(name, span) : new Node.Compound(name, args, span);
  }

  static Node list(List<Node> items, Span span) {
    Node list = new Node.Constant(Atom.NIL, span);
    for (int i = items.size() - 1; i >= 0; i--) {
      list = new Node.Compound(Functor.CONS.name, List.of(items.get(i), list), span);
    }
    return list;
  }

  public static <T> List<T> concat(List<T> first, List<T> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? second : first;
    }
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
