package dev.extenso.machine;

import dev.extenso.term.Struct;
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
 * @param onlyDirect whether nothing else that it calls can lead back to it
 */
public record Recursion(
    boolean direct, int shrinking, boolean bounded, boolean walksData, boolean onlyDirect) {
  public static final Recursion UNKNOWN = new Recursion(false, 0, false, false, false);

  /** Whether this call's recursion is bounded by a term that it was given. */
  public boolean descends(Term[] args) {
    for (int rest = shrinking; rest != 0; rest &= rest - 1) {
      if (!(args[Integer.numberOfTrailingZeros(rest)].deref() instanceof Var)) {
        return true;
      }
    }
    return false;
  }

  /** The first argument, but for the given ones, that bounds all its recursion; -1 if none does. */
  int consumed(int except) {
    int arguments = onlyDirect ? shrinking & ~except : 0;
    return arguments == 0 ? -1 : Integer.numberOfTrailingZeros(arguments);
  }

  /**
   * Whether this call cannot meet itself again: only it calls itself, and on parts of a term that
   * has no variable, as far as so many nodes show.
   */
  public boolean runsOut(Term[] args, int nodes) {
    for (int rest = onlyDirect ? shrinking : 0; rest != 0; rest &= rest - 1) {
      if (room(args[Integer.numberOfTrailingZeros(rest)], nodes) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** What is left of the nodes after a term, or -1 if a variable comes first. */
  private static int room(Term term, int nodes) {
    Term part = term.deref();
    int left = part instanceof Var ? -1 : nodes - 1;
    if (part instanceof Struct struct && !struct.ground) {
      for (int i = 0; i < struct.arity() && left > 0; i++) {
        left = room(struct.arg(i), left);
      }
    }
    return left;
  }
}
