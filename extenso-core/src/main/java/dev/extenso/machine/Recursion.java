package dev.extenso.machine;

import dev.extenso.term.Term;
import dev.extenso.term.Var;

/**
 * What a procedure's clauses show about its recursion. Search uses it to choose between sound
 * strategies, so a wrong guess costs time and nothing else.
 *
 * @param direct whether it calls itself
 * @param shrinking a bit for each argument that every such call takes a proper part of
 * @param bounded whether it compares numbers or cuts, as a loop with an end does
 * @param walksData whether it calls itself without arithmetic, and builds or takes apart no term
 */
public record Recursion(boolean direct, int shrinking, boolean bounded, boolean walksData) {
  public static final Recursion UNKNOWN = new Recursion(false, 0, false, false);

  /** Whether this call's recursion is bounded by a term that it was given. */
  public boolean descends(Term[] args) {
    for (int rest = shrinking; rest != 0; rest &= rest - 1) {
      if (!(args[Integer.numberOfTrailingZeros(rest)].deref() instanceof Var)) {
        return true;
      }
    }
    return false;
  }
}
