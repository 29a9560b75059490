package dev.extenso.core;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What one module has declared about names. */
public final class Namespace {
  /** Where a name is looked for next. */
  public Atom parent = Modules.USER;

  /** Whether it is a unit of tests, which changes the dynamic predicates that it inherits. */
  public boolean unit;

  public final Set<Functor> exports = new LinkedHashSet<>();

  /** The exported operators, as {@code op/3} terms. */
  public final List<Struct> operators = new ArrayList<>();

  /** Each imported name, with the module that exported it. */
  public final Map<Functor, Atom> imports = new HashMap<>();

  /** The libraries that it imports whole. */
  public final Set<String> libraries = new HashSet<>();

  /** From {@code meta_predicate}: which arguments are passed with their module, as bits. */
  public final Map<Functor, Long> metaArguments = new HashMap<>();

  private final Map<Functor, Functor> prefixed = new ConcurrentHashMap<>();

  Namespace() {}

  Namespace copy() {
    Namespace copy = new Namespace();
    copy.parent = parent;
    copy.unit = unit;
    copy.exports.addAll(exports);
    copy.operators.addAll(operators);
    copy.imports.putAll(imports);
    copy.libraries.addAll(libraries);
    copy.metaArguments.putAll(metaArguments);
    return copy;
  }

  Functor prefixed(Atom module, Functor name) {
    Functor global = prefixed.get(name);
    if (global == null) {
      global = Modules.prefixed(module, name);
      prefixed.put(name, global);
    }
    return global;
  }

  /** Whether it imports a library that is known to have a name. */
  public boolean takesFromLibrary(Functor name, Signatures library) {
    for (String imported : libraries) {
      if (library.isIn(imported, name)) {
        return true;
      }
    }
    return false;
  }
}
