package dev.extenso.types;

import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which predicate a name means in a checked program, which may have errors. */
public final class Referents {
  /** A predicate of the library, or by its global name one of the program, defined or not. */
  public record Referent(Functor name, boolean library) {}

  final TypedProgram program;
  final TypeEnvironment environment;
  private final ProgramText text;

  public Referents(TypedProgram program, ProgramText text) {
    this.program = program;
    this.environment = program.environment;
    this.text = text;
  }

  /** The predicate that a clause with this head belongs to. */
  public Referent own(Atom module, Functor name) {
    return new Referent(environment.modules.global(module, name), false);
  }

  /** The program's predicate with just this name and arity, if it has one. */
  public @Nullable Referent inProgram(Atom context, Functor name) {
    Functor global = environment.in(context).global(name);
    return environment.has(global) ? new Referent(global, false) : null;
  }

  /** The same, or else the library's. */
  public @Nullable Referent exactly(Atom context, Functor name) {
    Referent own = inProgram(context, name);
    return own == null
            && (environment.library.typeOf(name) != null
                || Control.isControl(name.name, name.arity))
        ? new Referent(name, true)
        : own;
  }

  /** The predicate with the fewest arguments that has at least so many; the program's first. */
  public @Nullable Referent atLeast(Atom context, Functor name, boolean library) {
    Functor own = fewest(environment.in(context).named(name.name), name.arity);
    Functor other = library ? fewest(environment.library.named(name.name), name.arity) : null;
    Referent exact = library ? exactly(context, name) : inProgram(context, name);
    if (exact != null) {
      return exact;
    } else if (own != null) {
      return inProgram(context, own);
    }
    return other == null ? null : new Referent(other, true);
  }

  private static @Nullable Functor fewest(List<Functor> names, int least) {
    Functor best = null;
    for (Functor name : names) {
      if (name.arity >= least && (best == null || name.arity < best.arity)) {
        best = name;
      }
    }
    return best;
  }

  /** All that the program defines, declares or asserts. */
  public List<Referent> all() {
    List<Referent> all = new ArrayList<>();
    for (Functor name :
        Forms.concat(List.copyOf(environment.defined()), List.copyOf(environment.asserted()))) {
      all.add(new Referent(name, false));
    }
    return all;
  }

  public Atom module(Referent predicate) {
    return environment.modules.isFlat() ? Modules.USER : environment.modules.owner(predicate.name);
  }

  /** Its name in its own module. */
  public Functor written(Referent predicate) {
    return environment.modules.isFlat() ? predicate.name : Modules.written(predicate.name);
  }

  /** Null if it is unknown, or an error keeps its type from being inferred. */
  public @Nullable Type type(Referent predicate) {
    if (predicate.library) {
      return environment.library.typeOf(predicate.name);
    }
    Definition definition = program.definition(predicate.name);
    SourcePredicate source = text.find(module(predicate), written(predicate));
    if (definition != null) {
      return definition.type();
    } else if (source == null ? isDynamic(predicate) : source.external) {
      return Type.firstOrder(predicate.name.arity);
    }
    return source == null ? null : source.declared;
  }

  public boolean isDynamic(Referent predicate) {
    return !predicate.library && environment.isDynamic(predicate.name);
  }

  /** A clause written with {@code <-} as it was completed; any other as it is. */
  public SourceClause completed(SourceClause rule) {
    for (SourcePredicate source :
        rule.partial() ? text.named(rule.name()) : List.<SourcePredicate>of()) {
      for (SourceClause each : source.rules()) {
        if (each.span().equals(rule.span())) {
          return each;
        }
      }
    }
    return rule;
  }
}
