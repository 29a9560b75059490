package dev.extenso.types;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One try at inferring a group of mutually recursive predicates, or a query. A variable that is
 * only called is taken for a predicate. If that leads to a conflict the variable is demoted to an
 * individual, which can name any predicate, and the next attempt starts afresh.
 */
final class Attempt {
  /** After this many attempts every called variable is an individual, which bounds the work. */
  private static final int HOPEFUL_ATTEMPTS = 16;

  /** Says which names the program uses as individuals. */
  interface Individuals {
    boolean include(Atom name);
  }

  final TypeEnvironment environment;
  final Individuals individuals;

  /** The global names that a query asserts, beyond those that the program does. */
  final Set<Functor> asserted = new HashSet<>();

  final TypeSolver solver = new TypeSolver();
  final boolean hopeful;

  /** The parameters of the predicates being inferred, which are monomorphic in their own group. */
  final Map<Functor, List<Ty>> group = new HashMap<>();

  final List<SourceDiagnostic> diagnostics = new ArrayList<>();
  final Map<Functor, Span> unknown = new LinkedHashMap<>();

  /** The names read as predicates only because they are not known to be individuals. */
  final Set<Atom> presumed = new HashSet<>();

  /** The types of the relations in the calls of {@link AnyArity}. */
  final List<Ty> relations = new ArrayList<>();

  boolean demoted;
  boolean failed;

  Attempt(TypeEnvironment environment, Individuals individuals, int number) {
    this.environment = environment;
    this.individuals = individuals;
    this.hopeful = number < HOPEFUL_ATTEMPTS;
  }

  /** Finishes inference for these clauses. The span is blamed if a type grows too large. */
  void solve(List<Scopes> clauses, Span span) {
    solver.solve();
    boolean small = !solver.hasOverflowed();
    for (Scopes clause : clauses) {
      for (Local local : clause.all()) {
        small = small && solver.admits(local.type);
      }
    }
    if (!small) {
      demoted = false;
      report(
          SourceDiagnostic.error(
              span,
              "a type here has more than " + Scheme.MAX_SIZE + " parts",
              "each predicate that takes another adds to the type. Use fewer orders."));
    }
  }

  /** Adds the first use of each unknown predicate, unless an error has said enough. */
  void addUnknown(Map<Functor, Span> into) {
    for (Map.Entry<Functor, Span> use : unknown.entrySet()) {
      if (!failed) {
        into.putIfAbsent(use.getKey(), use.getValue());
      }
    }
  }

  /** Whether the arity of this predicate type is still for {@link AnyArity} to settle. */
  boolean awaitsArity(Ty type) {
    Ty end = type.end();
    for (int i = 0; end instanceof Ty.Open && i < relations.size(); i++) {
      if (relations.get(i).end() == end) {
        return true;
      }
    }
    return false;
  }

  void report(SourceDiagnostic diagnostic) {
    diagnostics.add(diagnostic);
    failed |= diagnostic.isError();
  }
}
