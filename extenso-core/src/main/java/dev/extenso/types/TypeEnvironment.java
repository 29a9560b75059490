package dev.extenso.types;

import dev.extenso.core.Signatures;
import dev.extenso.core.Type;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The predicates that a name can mean. It does not change once the program is checked. */
final class TypeEnvironment {
  final Signatures library;
  private final Map<Functor, Scheme> schemes = new LinkedHashMap<>();
  private final Map<Atom, List<Functor>> byName = new HashMap<>();

  private final Set<Functor> asserted;

  TypeEnvironment(Signatures library, Set<Functor> asserted) {
    this.asserted = asserted;
    this.library = library;
  }

  /** Adds a predicate of the program, or gives it its type. */
  void define(Functor name, Scheme scheme) {
    if (schemes.put(name, scheme) == null) {
      byName.put(name.name, Forms.concat(named(name.name), List.of(name)));
    }
  }

  boolean defines(Functor name) {
    return schemes.containsKey(name);
  }

  /** Whether the program adds clauses to this as it runs, which hides the library's too. */
  boolean isAsserted(Functor name) {
    return asserted.contains(name);
  }

  Set<Functor> asserted() {
    return asserted;
  }

  @Nullable Scheme scheme(Functor name) {
    return schemes.get(name);
  }

  @Nullable Scheme libraryScheme(Functor name) {
    Type type = library.typeOf(name);
    return type == null ? null : Scheme.ofLibrary(name, type);
  }

  Collection<Functor> defined() {
    return schemes.keySet();
  }

  /** The program's predicates with this name. */
  List<Functor> named(Atom name) {
    return byName.getOrDefault(name, List.of());
  }

  /**
   * How many more arguments, from {@code least} up, a name that has some could take. The library
   * counts only if the program has no such predicate, or if the library's takes just that many.
   */
  List<Integer> missing(Atom name, int given, int least) {
    Set<Integer> counts = new TreeSet<>();
    addCounts(named(name), given, least, counts);
    if (counts.isEmpty()) {
      addCounts(library.named(name), given, least, counts);
      for (int arity = given + least; arity <= 2 && name != Forms.CALL; arity++) {
        if (Control.isControl(name, arity)) {
          counts.add(arity - given);
        }
      }
    } else if (given > 0 && library.typeOf(name.functor(given + least)) != null) {
      counts.add(least);
    }
    return new ArrayList<>(counts);
  }

  private static void addCounts(List<Functor> names, int given, int least, Set<Integer> counts) {
    for (Functor name : names) {
      if (name.arity >= given + least) {
        counts.add(name.arity - given);
      }
    }
  }
}
