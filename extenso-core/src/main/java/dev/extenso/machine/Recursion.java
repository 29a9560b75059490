package dev.extenso.machine;

import dev.extenso.term.Term;
import dev.extenso.term.Var;

/**
 * What a procedure's clauses show about its recursion. Search uses it to choose between sound
 * strategies, so a wrong guess costs time and nothing else.
 *
 * @param shrinking an argument that each recursive call takes a proper part of, or -1
 * @param counts whether it does arithmetic
 * @param walksData whether it calls itself without arithmetic, and builds or takes apart no term
 */
public record Recursion(int shrinking, boolean counts, boolean walksData) {
  public static final Recursion UNKNOWN = new Recursion(-1, false, false);

  /** Whether this call's recursion is bounded by a term that it was given. */
  public boolean descends(Term[] args) {
    return shrinking >= 0 && !(args[shrinking].deref() instanceof Var);
  }
}
