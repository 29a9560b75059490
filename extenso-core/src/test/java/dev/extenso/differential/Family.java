package dev.extenso.differential;

/** The kinds of generated program. Each promises something different about the engine. */
enum Family {
  /** Known predicate arguments and finitely many calls: the engine must end. */
  FINITE,
  /** Unknown relations up to third order, and predicate arguments that grow in recursion. */
  OPEN,
  /** Function symbols, so that the model is known only up to a depth. */
  TERMS,
  /** Unknown relations with finitely many candidate tuples, for minimal answers. */
  MINIMAL,
  /** No recursion through {@code not}, on individuals and on unknown relations. */
  STRATIFIED,
  /** Recursion through {@code not}. */
  WELL_FOUNDED,
  /** Minimal answers of a goal that is not monotonic. */
  MINIMAL_NOT;

  boolean hasNegation() {
    return this == STRATIFIED || this == WELL_FOUNDED || this == MINIMAL_NOT;
  }

  /**
   * How many of so many programs an engine may call undecidable. Only recursion through a negation
   * with unbound variables or unknown relations gives it a reason to.
   */
  int mostUndecided(int programs) {
    return this == WELL_FOUNDED ? 3 + programs * 8 / 100 : 0;
  }

  boolean isMinimal() {
    return this == MINIMAL || this == MINIMAL_NOT;
  }
}
