package dev.extenso.sets;

import dev.extenso.circuit.Linear;
import org.jspecify.annotations.Nullable;

/** Gives the sets that answer a {@link Question}, each once, a slice of work at a time. */
public interface SetSource {
  /** Works for a while. Returns the next set if that gave one. */
  @Nullable FoundSet step();

  boolean isExhausted();

  /** No set still to come costs less. It is 0 for a source that gives them in any order. */
  default long bound() {
    return 0;
  }

  /** The cheapest set that is known and has not been given. */
  default @Nullable FoundSet best() {
    return null;
  }

  /** About how much memory {@link #shrink} would free, in gates. */
  default long weight() {
    return 0;
  }

  /** Lets go of what can be worked out again. */
  default void shrink() {}

  static SetSource all(Question question) {
    return new AllSets(question);
  }

  /**
   * Gives partial sets, which together cover all the sets: each says only enough to make the goal
   * true. Only the first so many members may be left undecided.
   */
  static SetSource cubes(Question question, int partial) {
    return new Cubes(question, partial);
  }

  /** The minimal sets, smallest first unless they may come in any order. */
  static SetSource minimal(Question question, boolean anyOrder) {
    return new Ranking(question, Linear.count(question.members), true, anyOrder);
  }

  /** All the sets, by rising cost. */
  static SetSource cheapest(Question question, Linear cost) {
    return new Ranking(question, cost, false, false);
  }

  /**
   * The same for a cost that depends on other inputs too: a set comes once for each cost that it
   * can have.
   */
  static SetSource atEachCost(Question question, Linear cost) {
    question.costVaries = true;
    return cheapest(question, cost);
  }
}
