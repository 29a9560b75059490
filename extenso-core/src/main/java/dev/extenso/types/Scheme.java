package dev.extenso.types;

import dev.extenso.core.Type;
import dev.extenso.term.Functor;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A predicate's parameter types, with every open type quantified. Only copies are ever unified, so
 * threads can share a scheme.
 */
final class Scheme {
  /** The most parts that one parameter's type may have. Types can double with each predicate. */
  static final int MAX_SIZE = 1000;

  private final List<Ty> parameters;
  private final boolean firstOrder;

  private Scheme(List<Ty> parameters) {
    this.parameters = parameters;
    boolean individuals = true;
    for (Ty parameter : parameters) {
      individuals &= parameter instanceof Ty.Individual;
    }
    this.firstOrder = individuals;
  }

  static Scheme firstOrder(int arity, TypeReason origin) {
    return new Scheme(Collections.nCopies(arity, new Ty.Individual(origin)));
  }

  /** The type of a predicate that has an error: it fits every use, so that no more follow. */
  static Scheme anything(int arity) {
    return new Scheme(Ty.open(arity, Ty.Role.APPLIED_ARGUMENT));
  }

  static Scheme generalize(Functor name, List<Ty> inferred) {
    List<Ty> parameters = copy(inferred);
    for (int i = 0; i < parameters.size(); i++) {
      Ty parameter = parameters.get(i);
      if (parameter instanceof Ty.Individual) {
        parameters.set(i, new Ty.Individual(parameter.origin.ownedBy(name)));
      } else {
        parameter.origin = parameter.origin.ownedBy(name);
      }
    }
    return new Scheme(parameters);
  }

  static Scheme of(Type type, TypeReason origin) {
    return new Scheme(convert(type, origin, false));
  }

  /** Prolog's own library has no type variables, so a type that has some is firm. */
  static Scheme ofLibrary(Functor name, Type type) {
    return of(
        type, new TypeReason(isPolymorphic(type) ? Cause.COMBINATOR : Cause.LIBRARY, null, name));
  }

  /** The parameters of a declared type, for checking the predicate's own clauses. */
  static List<Ty> rigid(Type type, TypeReason origin) {
    return convert(type, origin, true);
  }

  boolean isFirstOrder() {
    return firstOrder;
  }

  boolean takesRelation(int position) {
    return parameters.get(position).find() instanceof Ty.Arrow;
  }

  List<Ty> instantiate() {
    return firstOrder ? parameters : copy(parameters);
  }

  static boolean isTooLarge(Ty type) {
    return room(type, MAX_SIZE) < 0;
  }

  private static int room(Ty type, int room) {
    int left = room - 1;
    for (Ty rest = type.find(); left >= 0 && rest instanceof Ty.Arrow arrow; ) {
      left = room(arrow.parameter, left);
      rest = arrow.result.find();
    }
    return left;
  }

  private static boolean isPolymorphic(Type type) {
    for (Type rest = type; rest instanceof Type.Arrow arrow; rest = arrow.result()) {
      if (isPolymorphic(arrow.parameter())) {
        return true;
      }
    }
    return type instanceof Type.Parameter;
  }

  private static List<Ty> convert(Type type, TypeReason origin, boolean rigid) {
    Map<Integer, Ty> variables = new HashMap<>();
    List<Ty> parameters = new ArrayList<>();
    for (Type parameter : type.parameters()) {
      parameters.add(convert(parameter, origin, rigid, variables));
    }
    return parameters;
  }

  private static Ty convert(
      Type type, TypeReason origin, boolean rigid, Map<Integer, Ty> variables) {
    if (type instanceof Type.Parameter parameter) {
      Ty variable = variables.get(parameter.index());
      if (variable == null) {
        variable =
            rigid ? new Ty.Rigid(parameter.index(), origin) : new Ty.Open(Ty.Role.APPLIED_ARGUMENT);
        variables.put(parameter.index(), variable);
      }
      return variable;
    }
    if (type == Type.I) {
      return new Ty.Individual(origin);
    }
    List<Ty> parameters = new ArrayList<>();
    for (Type parameter : type.parameters()) {
      parameters.add(convert(parameter, origin, rigid, variables));
    }
    return Ty.arrows(parameters, new Ty.Truth(origin), origin);
  }

  private static List<Ty> copy(List<Ty> types) {
    Map<Ty, Ty> copies = new HashMap<>();
    List<Ty> copied = new ArrayList<>(types.size());
    for (Ty type : types) {
      copied.add(copy(type.find(), copies));
    }
    return copied;
  }

  private static Ty copy(Ty type, Map<Ty, Ty> copies) {
    if (type instanceof Ty.Open open) {
      Ty copy = copies.get(open);
      if (copy == null) {
        copy = new Ty.Open(open.role);
        copies.put(open, copy);
      }
      return copy;
    }
    if (type instanceof Ty.Arrow arrow) {
      Ty parameter = copy(arrow.parameter.find(), copies);
      return new Ty.Arrow(parameter, copy(arrow.result.find(), copies), arrow.origin);
    }
    return type instanceof Ty.Truth ? new Ty.Truth(type.origin) : type;
  }
}
