package dev.extenso.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The paper's argument types, and type variables that range over them. */
public sealed interface Type {
  Type I = new Base("i");
  Type O = new Base("o");

  /** The types {@code i} and {@code o}. */
  final class Base implements Type {
    private final String name;

    private Base(String name) {
      this.name = name;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A predicate type. The chain of results always ends in {@code o}. */
  record Arrow(Type parameter, Type result) implements Type {}

  /** Any argument type. In a predicate's type, variables are numbered from 0 and quantified. */
  record Parameter(int index) implements Type {}

  /** The type {@code p1 -> ... -> pn -> o}. */
  static Type predicate(List<Type> parameters) {
    Type type = O;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      type = new Arrow(parameters.get(i), type);
    }
    return type;
  }

  /** The type of a relation over individuals. */
  static Type firstOrder(int arity) {
    return predicate(Collections.nCopies(arity, I));
  }

  /** Whether this is {@code o} or an arrow. */
  default boolean isPredicate() {
    return this == O || this instanceof Arrow;
  }

  default List<Type> parameters() {
    List<Type> parameters = new ArrayList<>();
    for (Type type = this; type instanceof Arrow arrow; type = arrow.result()) {
      parameters.add(arrow.parameter());
    }
    return parameters;
  }

  /** The type as users write it: {@code (A -> A -> o) -> i -> o}. */
  default String show() {
    if (this instanceof Arrow arrow) {
      String left = arrow.parameter().show();
      return (arrow.parameter() instanceof Arrow ? "(" + left + ")" : left)
          + " -> "
          + arrow.result().show();
    }
    if (this instanceof Parameter variable) {
      int round = variable.index() / 26;
      return (char) ('A' + variable.index() % 26) + (round == 0 ? "" : Integer.toString(round));
    }
    return toString();
  }
}
