package dev.extenso.core;

import dev.extenso.term.Functor;

/**
 * The library's {@code meta_predicate} declarations: the terms that name predicates, so that their
 * meaning depends on the caller's module. An argument of a predicate type needs no entry.
 */
final class MetaArguments {
  private static final long FIRST = 1;
  private static final long SECOND = 2;
  private static final long THIRD = 4;

  private MetaArguments() {}

  /** The positions, as bits. */
  static long of(Functor name) {
    return switch (name.name.name) {
      case "assert", "asserta", "assertz", "retract", "retractall", "abolish", "dynamic" -> FIRST;
      case "clause",
          "nth_clause",
          "predicate_property",
          "listing",
          "strip_module",
          "context_module" ->
          FIRST;
      case "call", "apply", "phrase", "call_dcg", "phrase_from_file", "phrase_from_stream" -> FIRST;
      case "assertion" -> FIRST;
      case "foreach" -> name.arity == 5 ? FIRST | SECOND | THIRD : FIRST | SECOND;
      case "optional" -> FIRST | SECOND;
      case "sequence" -> name.arity == 4 ? 0 : (1L << (name.arity - 3)) - 1;
      case "findnsols", "group_by" -> THIRD;
      case "consult", "ensure_loaded", "use_module", "load_files" -> FIRST;
      case "current_predicate" -> name.arity == 1 ? FIRST : SECOND;
      case "bagof", "setof" -> SECOND;
      case "aggregate" -> 1L << Math.max(name.arity - 2, 0);
      default -> 0;
    };
  }
}
