package dev.extenso.machine;

/** What the compiler and the search may rely on in a library predicate, beyond its effect. */
public enum Trait {
  /** It neither binds a variable nor raises an error. */
  OBSERVER,
  /** It tests whether its argument is bound, so waiting for a binding makes no sense of it. */
  INSTANTIATION,
  /** It evaluates arithmetic. */
  EVALUATES,
  /** It compares numbers, as a loop with an end does. */
  BOUNDS,
  /**
   * It constrains two integer expressions. On integers it is the comparison named without its #.
   */
  CONSTRAINS,

  /** It makes no new value. */
  FILTER,
  /**
   * It accepts only what it can also generate. Many accept more: {@code atom_codes(1, "1")} is
   * true, but {@code atom_codes(X, "1")} gives only an atom.
   */
  RELATIONAL,
  /** It has the answers of the goal that it is given, searched completely. */
  TRANSPARENT,
  /** It passes on its goal's answers, but may end that goal's search at any of them. */
  INTERRUPTS,
  /** It is logical negation: the variables that occur only in its goal are local to that. */
  NEGATION,
  /** It closes the unknown relations of its goal, as minimal/1 does. */
  CLOSES,
  /**
   * It passes on some of its goal's answers and never asks whether there are none, as once/1 does.
   */
  COMMITS,

  /**
   * It steers the tracer, which does not show it. A query that can reach it runs as it is written.
   */
  TRACER
}
