package dev.extenso.syntax;

import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks over nodes of any depth. */
public final class Nodes {
  private Nodes() {}

  /** A term whose variables are slots; slot {@code i} is called {@code names.get(i)}. */
  public record Named(Term term, List<String> names) {}

  /** The node as an individual. Slots count from the left, and each {@code _} gets its own. */
  public static Named toTerm(Node node) {
    Slots slots = new Slots();
    return new Named(toTerm(node, slots), slots.names);
  }

  /**
   * The node as an individual, with each occurrence of a variable replaced, from left to right.
   * {@code p(A)(B)} is {@code p(A, B)}; {@code P(X)} and {@code (p ; q)(X)} become {@code call/N}.
   */
  public static Term toTerm(Node node, Function<Node.Variable, Term> variables) {
    Partial top = null;
    Node next = node;
    while (true) {
      Term done = null;
      if (next instanceof Node.Constant constant) {
        done = constant.value();
      } else if (next instanceof Node.Variable variable) {
        done = variables.apply(variable);
      } else {
        top = new Partial(flatten(next), top);
      }
      while (top != null) {
        if (done != null) {
          top.args[top.count++] = done;
        }
        if (top.count < top.args.length) {
          next = top.source.args().get(top.count);
          break;
        }
        done = Struct.of(top.source.name().functor(top.count), top.args);
        top = top.parent;
      }
      if (top == null && done != null) {
        return done;
      }
    }
  }

  /**
   * A term as a node, each part of which has the given place.
   *
   * @param variables the node for each slot
   * @param pulse runs for each structure, since a term with shared parts may be huge as a tree
   */
  public static Node of(Term term, Function<Term, Node> variables, Span span, Runnable pulse) {
    ArrayDeque<Struct> open = new ArrayDeque<>();
    ArrayDeque<List<Node>> parts = new ArrayDeque<>();
    Term next = term.deref();
    while (true) {
      if (next instanceof Struct struct && struct.arity() > 0) {
        pulse.run();
        open.push(struct);
        parts.push(new ArrayList<>(struct.arity()));
        next = struct.arg(0).deref();
        continue;
      }
      Node done =
          next instanceof Atomic value
              ? new Node.Constant(value, span)
              : next instanceof Struct empty
                  ? new Node.Compound(empty.name(), List.of(), span)
                  : variables.apply(next);
      while (!open.isEmpty() && parts.getFirst().size() + 1 == open.getFirst().arity()) {
        parts.getFirst().add(done);
        done = new Node.Compound(open.pop().name(), parts.pop(), span);
      }
      if (open.isEmpty()) {
        return done;
      }
      parts.getFirst().add(done);
      next = open.getFirst().arg(parts.getFirst().size()).deref();
    }
  }

  /** Every occurrence of a variable, from left to right. */
  public static List<Node.Variable> variables(Node node) {
    List<Node.Variable> found = new ArrayList<>();
    ArrayDeque<Node> later = new ArrayDeque<>();
    for (Node next = node; next != null; next = later.poll()) {
      if (next instanceof Node.Variable variable) {
        found.add(variable);
      } else if (next instanceof Node.Compound compound) {
        pushAll(later, compound.args());
      } else if (next instanceof Node.Application application) {
        pushAll(later, application.args());
        later.push(application.function());
      }
    }
    return found;
  }

  /** Whether a node holds anything that standard Prolog cannot read. */
  public static boolean hasApplication(Node node) {
    ArrayDeque<Node> later = new ArrayDeque<>();
    for (Node next = node; next != null; next = later.poll()) {
      if (next instanceof Node.Application) {
        return true;
      } else if (next instanceof Node.Compound compound) {
        pushAll(later, compound.args());
      }
    }
    return false;
  }

  private static void pushAll(ArrayDeque<Node> stack, List<Node> nodes) {
    for (int i = nodes.size() - 1; i >= 0; i--) {
      stack.push(nodes.get(i));
    }
  }

  private static Node.Compound flatten(Node node) {
    if (node instanceof Node.Compound compound) {
      return compound;
    }
    ArrayDeque<Node> args = new ArrayDeque<>();
    Node function = node;
    while (function instanceof Node.Application application) {
      pushAll(args, application.args());
      function = application.function();
    }
    Atom name = Atom.of("call");
    if (function instanceof Node.Constant constant && constant.value() instanceof Atom atom) {
      name = atom;
    } else if (function instanceof Node.Compound compound && !isPredicateForm(compound)) {
      name = compound.name();
      pushAll(args, compound.args());
    } else {
      args.push(function);
    }
    return new Node.Compound(name, new ArrayList<>(args), node.span());
  }

  /** Whether more arguments would change what the term is, instead of adding to it. */
  private static boolean isPredicateForm(Node.Compound compound) {
    return switch (compound.name().name) {
      case ",", ";", "|", ">>", "^", ":" -> compound.args().size() == 2;
      case "{}" -> compound.args().size() == 1;
      default -> false;
    };
  }

  private static final class Partial {
    final Node.Compound source;
    final Term[] args;
    final @Nullable Partial parent;
    int count;

    Partial(Node.Compound source, @Nullable Partial parent) {
      this.source = source;
      this.args = new Term[source.args().size()];
      this.parent = parent;
    }
  }

  private static final class Slots implements Function<Node.Variable, Term> {
    final List<String> names = new ArrayList<>();
    private final Map<String, Slot> known = new HashMap<>();

    @Override
    public Term apply(Node.Variable variable) {
      Slot slot = known.get(variable.name());
      if (slot == null) {
        slot = new Slot(names.size());
        names.add(variable.name());
        if (!variable.name().equals("_")) {
          known.put(variable.name(), slot);
        }
      }
      return slot;
    }
  }
}
