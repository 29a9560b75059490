package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.term.Functor;
import dev.extenso.text.Names;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Warns of unknown predicates, and finds the name that was probably meant. */
public final class SpellChecker {
  /** Each suggestion looks at every name, so a flood of warnings gets none after these. */
  private static final int MAX_SUGGESTIONS = 50;

  private static final String UNKNOWN = "unknown predicate ";

  private SpellChecker() {}

  public static boolean isAboutUnknown(SourceDiagnostic diagnostic) {
    return diagnostic.message().startsWith(UNKNOWN);
  }

  static List<SourceDiagnostic> warnings(Map<Functor, Span> unknown, TypeEnvironment environment) {
    List<SourceDiagnostic> warnings = new ArrayList<>();
    for (Map.Entry<Functor, Span> use : unknown.entrySet()) {
      Functor name = Modules.written(use.getKey());
      String advice = Slips.ofUnknown(name, use.getValue().text());
      if (advice == null && warnings.size() < MAX_SUGGESTIONS) {
        advice = advice(name, environment);
      }
      warnings.add(SourceDiagnostic.warning(use.getValue(), UNKNOWN + name, advice));
    }
    return warnings;
  }

  static String advice(Functor unknown, TypeEnvironment environment) {
    Functor nearest = nearest(unknown, environment);
    return nearest == null
        ? "define it, or declare it with :- dynamic " + unknown + "."
        : "did you mean " + nearest + "?";
  }

  static @Nullable Functor nearest(Functor unknown, TypeEnvironment environment) {
    List<Functor> candidates = new ArrayList<>(environment.defined());
    candidates.addAll(environment.library.all());
    return nearest(unknown, candidates);
  }

  /** The first candidate that is fewest slips away, or null if none is near. */
  public static @Nullable Functor nearest(Functor unknown, Collection<Functor> candidates) {
    String name = unknown.name.name;
    int slips = name.length() < 3 ? 0 : name.length() < 7 ? 1 : 2;
    Functor best = null;
    int bestCost = Integer.MAX_VALUE;
    for (Functor candidate : candidates) {
      String other = candidate.name.name;
      if (candidate != unknown && Math.abs(other.length() - name.length()) <= slips) {
        int distance = Names.distance(name, other);
        int gap = Math.abs(candidate.arity - unknown.arity);
        int cost = 4 * distance + (gap == 0 ? 0 : distance == 0 ? Math.min(gap, 3) : 5);
        if (distance <= slips && cost < bestCost) {
          best = candidate;
          bestCost = cost;
        }
      }
    }
    return best;
  }
}
