package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands before a lambda's {@code >>}: {@code [X, Y]}, {@code Free/[X, Y]}, or {@code
 * [X]>>[Y]}, which is how the operator groups {@code [X]>>[Y]>>Goal}.
 *
 * @param shared the term before the slash, if there is one
 */
record LambdaHead(List<Node> shared, List<Node> parameters) {
  /** A longer chain of parameter lists is a mere term. */
  private static final int MAX_LISTS = 32;

  /** Null unless the node has one of these forms. */
  static @Nullable LambdaHead of(Node node) {
    List<Node> parameters = new ArrayList<>();
    Node rest = node;
    for (int lists = 1; Forms.is(rest, Forms.LAMBDA, 2); lists++) {
      if (lists == MAX_LISTS || !prepend(Forms.arg(rest, 1), parameters)) {
        return null;
      }
      rest = Forms.arg(rest, 0);
    }
    List<Node> shared = List.of();
    if (Forms.is(rest, Functor.SLASH)) {
      shared = List.of(Forms.arg(rest, 0));
      rest = Forms.arg(rest, 1);
    }
    return prepend(rest, parameters) ? new LambdaHead(shared, parameters) : null;
  }

  /** Null unless the node is a lambda. */
  static @Nullable LambdaHead ofLambda(Node lambda) {
    return Forms.is(lambda, Forms.LAMBDA, 2) ? of(Forms.arg(lambda, 0)) : null;
  }

  private static boolean prepend(Node list, List<Node> parameters) {
    List<Node> items = new ArrayList<>();
    Node rest = list;
    while (Forms.is(rest, Functor.CONS)) {
      items.add(Forms.arg(rest, 0));
      rest = Forms.arg(rest, 1);
    }
    parameters.addAll(0, items);
    return Forms.is(rest, Atom.NIL, 0);
  }
}
