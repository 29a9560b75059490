package dev.extenso.types;

import dev.extenso.core.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns inferred types into final ones. Open types that are not quantified become {@code i}. */
final class Finalizer {
  private final Map<Ty, Type> quantified = new HashMap<>();
  private int next;

  /** Quantifies the open types in these, from left to right. */
  Finalizer(List<Ty> types) {
    for (Ty type : types) {
      skipRigid(type);
    }
    for (Ty type : types) {
      quantify(type);
    }
  }

  private void skipRigid(Ty type) {
    for (Ty parameter : type.parameters()) {
      skipRigid(parameter);
    }
    if (type.find() instanceof Ty.Rigid rigid) {
      next = Math.max(next, rigid.index + 1);
    }
  }

  private void quantify(Ty type) {
    for (Ty parameter : type.parameters()) {
      quantify(parameter);
    }
    if (type.isUndecided() && !quantified.containsKey(type.find())) {
      quantified.put(type.find(), new Type.Parameter(next++));
    }
  }

  Type type(Ty type) {
    Ty found = type.find();
    if (found instanceof Ty.Individual) {
      return Type.I;
    }
    if (found instanceof Ty.Rigid rigid) {
      return new Type.Parameter(rigid.index);
    }
    return found.isPredicate()
        ? predicate(found.parameters())
        : quantified.getOrDefault(found, Type.I);
  }

  Type predicate(List<Ty> parameters) {
    List<Type> types = new ArrayList<>(parameters.size());
    for (Ty parameter : parameters) {
      types.add(type(parameter));
    }
    return Type.predicate(types);
  }
}
