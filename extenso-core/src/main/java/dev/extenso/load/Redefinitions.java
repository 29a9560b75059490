package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.core.Namespace;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Asserted;
import dev.extenso.types.Control;
import dev.extenso.types.Inventory;
import dev.extenso.types.SourceClause;
import dev.extenso.types.SourcePredicate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Decides what a file's first clause for a predicate does to what that name meant before. */
final class Redefinitions {
  private final Loader loader;

  /** For each global name, the file that gave it its latest clause. */
  private final Map<Functor, FileReading> definers = new HashMap<>();

  private final Set<Functor> multifile = new HashSet<>();

  /** What the session had before {@code consult/1} began, and this load has not replaced. */
  private final Set<Functor> earlier = new HashSet<>();

  private final Set<Functor> refused = new HashSet<>();

  Redefinitions(Loader loader) {
    this.loader = loader;
    if (loader.consulting) {
      Inventory session = loader.staging.publish().inventory();
      earlier.addAll(session.dynamic());
      for (SourcePredicate source : session.sources()) {
        earlier.add(source.name);
      }
    }
  }

  void allowInSeveralFiles(Atom module, Functor name, Span span) {
    Functor global = loader.modules.global(module, name);
    multifile.add(global);
    if (earlier.remove(global)) {
      loader.plan.addClauses(loader.text.declareDynamic(module, name, span));
    }
  }

  /** Prepares for a clause, and returns whether it is to be added. */
  boolean admit(SourceClause rule, FileReading file) {
    if (rule.partial()) {
      return true;
    }
    Functor name = rule.functor();
    Functor global = loader.modules.global(rule.owner(), name);
    boolean swi = loader.modules.isSwi(rule.context());
    if (swi
        && (Control.isReserved(name)
            || (rule.owner() == Modules.USER && Asserted.isStandard(name, loader.library)))) {
      if (refused.add(name)) {
        warn(
            rule,
            name + " is built in, so its clauses here are ignored, as in SWI-Prolog",
            "give it another name.");
      }
      return false;
    }
    FileReading definer = definers.put(global, file);
    if (definer == file) {
      return true;
    }
    SourcePredicate known = loader.text.find(rule.owner(), name);
    if (known == null && loader.staging.isDynamic(global)) {
      loader.plan.addClauses(loader.text.declareDynamic(rule.owner(), name, rule.span()));
    }
    if (earlier.remove(global) && loader.staging.canRun()) {
      loader.staging.catchUp().clear(global);
    } else if (definer != null
        && swi
        && known != null
        && !known.isDynamic()
        && !multifile.contains(global)) {
      warn(
          rule,
          "this replaces the "
              + name
              + " of "
              + known.span().source().name()
              + ", as in SWI-Prolog",
          "to add to it, declare it with :- multifile " + name + ".");
      loader.text.forget(known);
      loader.style.allowScattered(global);
    }
    Namespace space = loader.modules.find(rule.owner());
    Atom from = space == null ? null : space.imports.remove(name);
    if (from != null && from != Modules.LIBRARY) {
      warn(
          rule,
          "this " + name + " hides the one imported from " + from,
          "to add to that one, write " + from + ": before the head.");
    }
    return true;
  }

  private void warn(SourceClause rule, String message, String help) {
    loader.problems.accept(SourceDiagnostic.warning(rule.span(), message, help));
  }
}
