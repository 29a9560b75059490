package dev.extenso.notation;

import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.Signatures;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Writes a program in H. A pure program reads back from a {@code .hcore} file. */
public final class CorePrinter {
  private CorePrinter() {}

  /** One clause a line. A type that the clauses may not settle stands above them. */
  public static String program(List<Definition> definitions, Signatures library) {
    Map<Atom, Integer> widest = new HashMap<>();
    for (Definition definition : definitions) {
      widest.merge(definition.name().name, definition.name().arity, Math::max);
    }
    Predicate<Functor> extensible =
        name ->
            widest.getOrDefault(name.name, 0) > name.arity
                || library.named(name.name).stream().anyMatch(other -> other.arity > name.arity);
    StringBuilder out = new StringBuilder();
    for (Definition definition : definitions) {
      String name = TermPrinter.name(definition.name().name);
      List<Expr> bodies = ProgramClauses.of(definition);
      if (definition.dynamic() || definition.table() != null) {
        out.append("% ").append(name).append('/').append(definition.name().arity);
        out.append(definition.dynamic() ? " is dynamic\n" : " is tabled\n");
      }
      if (needsType(definition, bodies)) {
        out.append(name).append(" :: ").append(definition.type().show()).append('\n');
      }
      for (Expr body : bodies.isEmpty() ? List.of(empty(definition.type())) : bodies) {
        out.append(name).append(" ← ").append(ExpressionPrinter.clause(body, extensible));
        out.append('\n');
      }
    }
    return out.toString();
  }

  /** Without a lambda, nothing in {@code p ← p} says that it takes no arguments. */
  private static boolean needsType(Definition definition, List<Expr> bodies) {
    return definition.type() == Type.O
        ? bodies.stream()
            .anyMatch(body -> !(body instanceof Expr.Truth || body instanceof Expr.Exists))
        : definition.type().parameters().stream().anyMatch(Type::isPredicate);
  }

  private static Expr empty(Type type) {
    List<Variable> parameters = new ArrayList<>();
    for (Type parameter : type.parameters()) {
      parameters.add(new Variable("V" + (parameters.size() + 1), parameters.size(), parameter));
    }
    return parameters.isEmpty() ? Expr.FALSE : new Expr.Lambda(parameters, Expr.FALSE);
  }
}
