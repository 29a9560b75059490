package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.core.Namespace;
import dev.extenso.core.PlainWords;
import dev.extenso.core.Signatures;
import dev.extenso.core.Type;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The predicates that a name can mean in one context. Names are as they are written there, unless
 * they are said to be global. It does not change once the program is checked.
 */
final class TypeEnvironment implements Modules.Known {
  final Signatures library;
  final Modules modules;
  final Atom context;
  final Atom module;

  /** Whether the clauses being checked are the library's own. */
  boolean ofLibrary;

  /** By global name. */
  private final Map<Functor, Scheme> schemes;

  /** The names that any module defines. */
  private final Map<Atom, List<Functor>> byName;

  /** The global names that goals change. */
  private final Set<Functor> asserted;

  /** The global names whose clauses are in a file that asks for SWI-Prolog's dialect. */
  private final Set<Functor> inSwiFiles;

  TypeEnvironment(Signatures library, Modules modules) {
    this.library = library;
    this.modules = modules;
    this.context = Modules.USER;
    this.module = Modules.USER;
    this.schemes = new LinkedHashMap<>();
    this.byName = new HashMap<>();
    this.asserted = new HashSet<>();
    this.inSwiFiles = new HashSet<>();
  }

  private TypeEnvironment(TypeEnvironment other, Atom context) {
    this.library = other.library;
    this.modules = other.modules;
    this.context = context;
    this.module = Modules.moduleOf(context);
    this.schemes = other.schemes;
    this.byName = other.byName;
    this.asserted = other.asserted;
    this.inSwiFiles = other.inSwiFiles;
  }

  /** The same predicates, seen from another context. */
  TypeEnvironment in(Atom other) {
    return other == context ? this : new TypeEnvironment(this, other);
  }

  /** Where the names of a term are looked up, which may say {@code Module:}. */
  TypeEnvironment of(Node term) {
    Atom named = Forms.module(term, context);
    return named == context ? this : in(isSwi() ? modules.inSwi(named) : named);
  }

  boolean isSwi() {
    return modules.isSwi(context);
  }

  void putInSwiFile(Functor global) {
    inSwiFiles.add(global);
  }

  boolean isInSwiFile(Functor global) {
    return inSwiFiles.contains(global);
  }

  /** Adds a predicate of the program by its global name, or gives it its type. */
  void define(Functor global, Scheme scheme) {
    if (schemes.put(global, scheme) == null) {
      Functor name = modules.isFlat() ? global : Modules.written(global);
      List<Functor> others = byName.getOrDefault(name.name, List.of());
      if (!others.contains(name)) {
        byName.put(name.name, Forms.concat(others, List.of(name)));
      }
    }
  }

  @Override
  public boolean has(Functor global) {
    return schemes.containsKey(global) || asserted.contains(global);
  }

  @Override
  public boolean isDynamic(Functor global) {
    return asserted.contains(global);
  }

  @Override
  public Signatures library() {
    return library;
  }

  private boolean isPlain() {
    return module == Modules.USER && modules.isFlat();
  }

  /** The module whose predicate a name means, visible or not. It may be the library, or null. */
  @Nullable Atom owner(Functor name) {
    Atom visible = modules.visible(module, name, this);
    return visible != null || Control.isControl(name.name, name.arity)
        ? visible
        : modules.sole(name, this);
  }

  /** The global name of the program's predicate that a name means, or would if there were one. */
  Functor global(Functor name) {
    if (isPlain()) {
      return name;
    }
    Atom owner = owner(name);
    return modules.global(owner == null ? module : owner, name);
  }

  /**
   * Whether an assert may yet give the module a predicate of its own in place of one that it
   * inherits. A call is then left to find out which it is.
   */
  boolean mayGetOwn(Functor name) {
    Namespace space = modules.find(module);
    Scheme scheme = scheme(name);
    return module != Modules.USER
        && modules.origin(module, name, this) == null
        && (scheme == null || scheme.isFirstOrder())
        && (space == null || (!space.unit && isDynamic(global(name))));
  }

  /** Whether a name is that of static predicates of one module, not user, and of nothing else. */
  boolean isOneModules(Atom name) {
    List<Functor> all = byName.getOrDefault(name, List.of());
    for (Functor candidate : all) {
      Atom sole = modules.sole(candidate, this);
      if (sole == null
          || sole == Modules.USER
          || sole != owner(candidate)
          || isAsserted(candidate)) {
        return false;
      }
    }
    return !all.isEmpty() && modules.visible(module, all.get(0), this) != null;
  }

  /** Whether a name of the library may turn out to have clauses that the program asserts. */
  boolean yieldsToData(Functor name) {
    if (ofLibrary || !PlainWords.include(name)) {
      return false;
    }
    for (Atom other : modules.names()) {
      Namespace space = Objects.requireNonNull(modules.find(other));
      if (space.takesFromLibrary(name, library)) {
        return false;
      }
    }
    return true;
  }

  boolean defines(Functor name) {
    return schemes.containsKey(global(name));
  }

  /** Whether the program adds clauses to this as it runs, which hides the library's too. */
  boolean isAsserted(Functor name) {
    return asserted.contains(global(name));
  }

  Set<Functor> asserted() {
    return asserted;
  }

  /** Adds the global names of some predicates that goals change to a set. */
  void claim(Collection<Asserted.Claim> claims, Set<Functor> into) {
    for (Asserted.Claim claim : claims) {
      Atom target = modules.target(Modules.moduleOf(claim.context()), claim.name(), this);
      into.add(modules.global(target, claim.name()));
    }
  }

  @Nullable Scheme scheme(Functor name) {
    return schemes.get(global(name));
  }

  @Nullable Scheme libraryScheme(Functor name) {
    Type type = library.typeOf(name);
    return type == null ? null : Scheme.ofLibrary(name, type);
  }

  /** The global names. */
  Collection<Functor> defined() {
    return schemes.keySet();
  }

  /** The program's predicates with this name: those that are visible, if any are. */
  List<Functor> named(Atom name) {
    List<Functor> all = byName.getOrDefault(name, List.of());
    if (all.isEmpty() || isPlain()) {
      return all;
    }
    List<Functor> visible = new ArrayList<>();
    List<Functor> hidden = new ArrayList<>();
    for (Functor candidate : all) {
      if (defines(candidate)) {
        (modules.visible(module, candidate, this) == null ? hidden : visible).add(candidate);
      }
    }
    return visible.isEmpty() ? hidden : visible;
  }

  /** The global names of all that a name can mean here, at any arity. */
  List<Functor> meanings(Atom name) {
    List<Functor> all = byName.getOrDefault(name, List.of());
    if (all.isEmpty() || isPlain()) {
      return all;
    }
    List<Functor> globals = new ArrayList<>();
    for (Functor candidate : all) {
      globals.add(global(candidate));
    }
    return globals;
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
