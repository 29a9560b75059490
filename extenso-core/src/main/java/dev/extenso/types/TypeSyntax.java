package dev.extenso.types;

import dev.extenso.core.Type;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the type in a declaration such as {@code closure :: (A -> A -> o) -> A -> A -> o}. */
public final class TypeSyntax {
  private final Map<String, Type> variables = new HashMap<>();
  private int count;
  private int room = Scheme.MAX_SIZE;

  private TypeSyntax() {}

  /**
   * The type of a predicate.
   *
   * @throws Rejected if the node is not one
   */
  public static Type read(Node node) {
    return new TypeSyntax().predicate(node);
  }

  private Type predicate(Node node) {
    List<Type> parameters = new ArrayList<>();
    Node rest = node;
    while (Forms.is(rest, Functor.ARROW)) {
      if (--room < 0) {
        throw new Rejected(node.span(), "this type has over " + Scheme.MAX_SIZE + " parts", null);
      }
      parameters.add(argument(Forms.arg(rest, 0)));
      rest = Forms.arg(rest, 1);
    }
    if (argument(rest) != Type.O) {
      throw new Rejected(
          rest.span(),
          "a predicate's type must end in o",
          "a predicate is true or false of its arguments, so add -> o.");
    }
    return Type.predicate(parameters);
  }

  private Type argument(Node node) {
    if (node instanceof Node.Variable variable) {
      Type type = variable.name().equals("_") ? null : variables.get(variable.name());
      if (type == null) {
        type = new Type.Parameter(count++);
        variables.put(variable.name(), type);
      }
      return type;
    }
    if (Forms.is(node, Functor.ARROW)) {
      return predicate(node);
    }
    Atom name = Forms.args(node).isEmpty() ? Forms.name(node) : null;
    return switch (name == null ? "" : name.name) {
      case "i", "ι" -> Type.I;
      case "o", "ο" -> Type.O;
      default ->
          throw new Rejected(
              node.span(),
              "this is not a type",
              "a type is i (any term), o (a truth value), a variable, or A -> B.");
    };
  }
}
