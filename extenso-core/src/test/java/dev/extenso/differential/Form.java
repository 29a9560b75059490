package dev.extenso.differential;

import dev.extenso.core.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** An expression of a generated program. Every variable has a name of its own and one binder. */
sealed interface Form {
  record Name(String text, Type type) implements Form {}

  /** A constant, or a function symbol with its arguments. */
  record Data(String symbol, List<Form> arguments) implements Form {}

  record Symbol(String text, Type type) implements Form {}

  record Call(Form function, List<Form> arguments) implements Form {}

  record Lambda(List<Name> parameters, Form body) implements Form {}

  record All(List<Form> parts) implements Form {}

  record Any(List<Form> parts) implements Form {}

  record Equal(Form left, Form right) implements Form {}

  record Not(Form body) implements Form {}

  /** Written with {@code ^} if explicit; otherwise it must be a whole scope's body. */
  record Some(List<Name> variables, Form body, boolean explicit) implements Form {}

  /** A relation literal. */
  record Braces(List<List<Form>> tuples) implements Form {}

  static Form truth(boolean value) {
    return value ? new All(List.of()) : new Any(List.of());
  }

  static Form constant(String name) {
    return new Data(name, List.of());
  }

  static Form call(Form function, Form... arguments) {
    return arguments.length == 0 ? function : new Call(function, List.of(arguments));
  }

  /** The same expression with each direct part replaced. */
  default Form map(UnaryOperator<Form> change) {
    UnaryOperator<List<Form>> each = parts -> parts.stream().map(change).toList();
    if (this instanceof Data data) {
      return new Data(data.symbol(), each.apply(data.arguments()));
    } else if (this instanceof Call call) {
      return new Call(change.apply(call.function()), each.apply(call.arguments()));
    } else if (this instanceof Lambda lambda) {
      return new Lambda(lambda.parameters(), change.apply(lambda.body()));
    } else if (this instanceof All all) {
      return new All(each.apply(all.parts()));
    } else if (this instanceof Any any) {
      return new Any(each.apply(any.parts()));
    } else if (this instanceof Equal equal) {
      return new Equal(change.apply(equal.left()), change.apply(equal.right()));
    } else if (this instanceof Not not) {
      return new Not(change.apply(not.body()));
    } else if (this instanceof Some some) {
      return new Some(some.variables(), change.apply(some.body()), some.explicit());
    } else if (this instanceof Braces braces) {
      return new Braces(braces.tuples().stream().map(each).toList());
    }
    return this;
  }

  default List<Form> children() {
    List<Form> children = new ArrayList<>();
    Form unused =
        map(
            child -> {
              children.add(child);
              return child;
            });
    return children;
  }

  /**
   * Whether a part occurs here, without looking inside the expressions that {@code hides} picks.
   */
  default boolean has(Form part, Predicate<Form> hides) {
    return equals(part)
        || (!hides.test(this) && children().stream().anyMatch(child -> child.has(part, hides)));
  }

  default boolean has(Form part) {
    return has(part, form -> false);
  }

  default Set<Name> free() {
    Set<Name> free = new LinkedHashSet<>();
    if (this instanceof Name name) {
      free.add(name);
    }
    children().forEach(child -> free.addAll(child.free()));
    if (this instanceof Lambda lambda) {
      lambda.parameters().forEach(free::remove);
    } else if (this instanceof Some some) {
      some.variables().forEach(free::remove);
    }
    return free;
  }
}
