package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Decides the global names of a whole program's predicates, and whose those are that it asserts.
 */
final class Naming implements Modules.Known {
  private final ProgramText text;
  private final Modules modules;

  /** The predicates that only goals make, under names that clash with none. */
  private final Set<Functor> asserted = new LinkedHashSet<>();

  /** The modules that have each name. */
  private final Map<Functor, Set<Atom>> owners = new LinkedHashMap<>();

  /** Takes a table without plain names, which it changes. */
  Naming(ProgramText text, Modules modules, List<SourceDiagnostic> diagnostics) {
    this.text = text;
    this.modules = modules;
    for (SourcePredicate procedure : text.procedures.values()) {
      own(procedure.module, procedure.written);
    }
    for (Map.Entry<Asserted.Claim, Span> entry : text.claims.entrySet()) {
      Asserted.Claim claim = entry.getKey();
      Atom module = Modules.moduleOf(claim.context());
      Atom origin = modules.origin(module, claim.name(), this);
      if ((origin != null && origin != Modules.LIBRARY)
          || modules.target(module, claim.name(), this) != module) {
        continue;
      }
      Atom other = modules.sole(claim.name(), text);
      SourcePredicate meant = other == null ? null : text.find(other, claim.name());
      if (meant != null && meant.dynamic && !claim.qualified() && !modules.isSwi(claim.context())) {
        modules.open(module).imports.put(claim.name(), meant.module);
        diagnostics.add(
            SourceDiagnostic.warning(
                entry.getValue(),
                "this changes " + claim.name() + " of the module " + other,
                "write "
                    + other
                    + ": before the clause if that is meant. If not, add :- dynamic "
                    + claim.name()
                    + "."));
      } else {
        modules.open(module);
        asserted.add(modules.global(module, claim.name()));
        own(module, claim.name());
      }
    }
  }

  private void own(Atom module, Functor name) {
    owners.putIfAbsent(name, new LinkedHashSet<>());
    Objects.requireNonNull(owners.get(name)).add(module);
  }

  @Override
  public boolean has(Functor global) {
    return text.has(global) || asserted.contains(global);
  }

  @Override
  public boolean isDynamic(Functor global) {
    return text.isDynamic(global);
  }

  @Override
  public Signatures library() {
    return text.library;
  }

  /**
   * Gives each name, unprefixed, to the predicate that it means in the module user. Then a program
   * without clashes runs, and is shown, as if it had no modules.
   */
  void keepPlainNames() {
    Map<Functor, Atom> plain = new LinkedHashMap<>();
    for (Map.Entry<Functor, Set<Atom>> entry : owners.entrySet()) {
      Atom meant = modules.visible(Modules.USER, entry.getKey(), this);
      if (meant == null && entry.getValue().size() == 1) {
        meant = entry.getValue().iterator().next();
      }
      if (meant != null && meant != Modules.USER && entry.getValue().contains(meant)) {
        plain.put(entry.getKey(), meant);
      }
    }
    for (Map.Entry<Functor, Atom> entry : plain.entrySet()) {
      modules.keepPlain(entry.getValue(), entry.getKey());
      if (asserted.remove(Modules.prefixed(entry.getValue(), entry.getKey()))) {
        asserted.add(entry.getKey());
      }
    }
  }

  Set<Functor> asserted() {
    return asserted;
  }
}
