package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** The control constructs, which are expressions of the core language and not predicates. */
public final class Control {
  private Control() {}

  /** Whether a program is forbidden to define this. */
  public static boolean isReserved(Functor name) {
    return switch (name.name.name) {
      case "^", "|" -> false;
      case "\\+", "throw" -> name.arity == 1;
      case "catch" -> name.arity == 3;
      case ":-", "-->" -> name.arity == 2;
      default -> isControl(name.name, name.arity);
    };
  }

  static boolean isControl(Atom name, int arity) {
    return switch (name.name) {
      case ",", ";", "|", "->", "*->", "=", "^" -> arity == 2;
      case "!", "true", "fail", "false" -> arity == 0;
      case "call" -> arity > 0;
      default -> false;
    };
  }

  /** The goals that a formula joins with {@code ,}, {@code ;} and the arrows. */
  static List<Node> leaves(Node formula) {
    List<Node> leaves = new ArrayList<>();
    ArrayDeque<Node> later = new ArrayDeque<>();
    for (Node next = formula; next != null; next = later.poll()) {
      if (Forms.isJunction(next) || Forms.isConditional(next)) {
        later.push(Forms.arg(next, 1));
        later.push(Forms.arg(next, 0));
      } else {
        leaves.add(next);
      }
    }
    return leaves;
  }

  /** Whether Prolog would refuse the whole formula before running any of it. */
  static boolean isUncallable(Node formula) {
    for (Node leaf : leaves(formula)) {
      if (leaf instanceof Node.Constant && Forms.name(leaf) == null) {
        return true;
      }
    }
    return false;
  }
}
