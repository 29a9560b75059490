package dev.extenso.types;

import dev.extenso.core.Type;
import dev.extenso.term.Functor;
import java.util.List;
import java.util.Map;

/**
 * The predicates that a running session has, for checking what is loaded into it.
 *
 * @param sources those whose text is still to be checked, when they are needed
 * @param typed those that were checked before it started
 * @param dynamic the others, which take only terms
 */
public record Inventory(
    List<SourcePredicate> sources, Map<Functor, Type> typed, List<Functor> dynamic) {
  public static final Inventory EMPTY = new Inventory(List.of(), Map.of(), List.of());
}
