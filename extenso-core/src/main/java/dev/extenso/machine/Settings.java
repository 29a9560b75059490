package dev.extenso.machine;

import java.util.Set;

/**
 * Switches for tests: no setting changes an answer.
 *
 * @param compileAfter how many calls a procedure is interpreted for: 0 compiles everything
 */
public record Settings(int compileAfter, Set<Optimization> disabled) {
  public static final int NEVER = Integer.MAX_VALUE;
  public static final Settings DEFAULT = new Settings(300, Set.of());
  public static final Settings INTERPRETED = new Settings(NEVER, Set.of());
  public static final Settings COMPILED = new Settings(0, Set.of());

  /** What can be switched off. */
  public enum Optimization {
    /** Copies of a procedure for the predicates that a clause passes to it. */
    SPECIALIZATION,
    /** The same, for predicates that are known only at run time. */
    RUNTIME_SPECIALIZATION,
    /** Unfolding calls of procedures that are one short rule of tests. */
    INLINING,
    /** Variants that skip the occurs check on fresh arguments. */
    FRESH_ARGUMENTS,
    /** Moving a clause's first unifications into its head. */
    HEAD_UNIFICATION,
    /** Choosing compiled clauses by their arguments. */
    CLAUSE_INDEXING,
    /** Testing guards before making a choice point. */
    GUARDS,
    /** Arithmetic on machine words. */
    UNBOXED_ARITHMETIC,
    /** Returning to a compiled caller without the trampoline. */
    DIRECT_RETURN,
    /** Building lists in a loop without a variable for each tail. */
    LIST_HOLES,
    /** One table for a chain of tail calls. */
    TAIL_TABLES,
    /** Evaluating Datalog a set at a time. */
    BOTTOM_UP,
    /** Trying a ground negation in Prolog's order first. */
    QUICK_NEGATION,
    /** Answering many ground negations by one search. */
    GENERAL_NEGATION,
    /** Keeping the answers of negated goals that have variables. */
    KEPT_NEGATION,
    /**
     * Finding minimal answers from a ground program. Without it, only goals that do not depend on
     * order have them.
     */
    GROUNDING
  }

  public boolean uses(Optimization optimization) {
    return !disabled.contains(optimization);
  }
}
