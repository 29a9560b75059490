package dev.extenso.answer;

import dev.extenso.core.Variable;
import dev.extenso.engine.Solution;
import dev.extenso.machine.Stored;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the finite solutions that one solution stands for, level by level. Level n assumes
 * at most n more tuples of the open relations, and takes n + 1 tuples of an infinite predicate. A
 * {@link Sketch} is built afresh for each sequence of choices, and the sequences are counted
 * through like binary numbers.
 */
final class Expansion {
  private record Part(List<Solution> solutions, boolean whole) {}

  private final List<Variable> variables;
  private final Solution solution;
  private final Extensions extensions;
  private final List<Boolean> choices = new ArrayList<>();

  /** Fixed for a level, because a sketch that is built again must meet the same choices. */
  private final Map<Stored, Part> parts = new HashMap<>();

  private int level;
  private int chosen;
  private int assumed;

  /** Whether a higher level could give more. */
  private boolean cutShort;

  private boolean exhausted;

  Expansion(List<Variable> variables, Solution solution, Extensions extensions) {
    this.variables = variables;
    this.solution = solution;
    this.extensions = extensions;
  }

  boolean isExhausted() {
    return exhausted;
  }

  /** Does a bounded amount of work. Null if that gave nothing, though more may follow. */
  @Nullable Solution next() {
    step();
    chosen = 0;
    assumed = 0;
    Solution finite = new Sketch(this, solution).finish(variables);
    while (!choices.isEmpty() && choices.get(choices.size() - 1)) {
      choices.remove(choices.size() - 1);
    }
    if (choices.isEmpty()) {
      exhausted = !cutShort;
      cutShort = false;
      parts.clear();
      level++;
    } else {
      choices.set(choices.size() - 1, true);
    }
    return finite;
  }

  /** Counts a piece of work towards the query's limits. */
  void step() {
    extensions.limits.check(1);
  }

  /** False the first time that a sketch comes here, and true in a later sketch. */
  boolean choose() {
    if (chosen == choices.size()) {
      choices.add(false);
    }
    return choices.get(chosen++);
  }

  /** As {@link #choose}, but each true counts towards the level. */
  boolean assume() {
    cutShort |= assumed == level;
    boolean taken = assumed < level && choose();
    assumed += taken ? 1 : 0;
    return taken;
  }

  /** How many instances to take of a tuple that has variables of its own. */
  int instances() {
    cutShort = true;
    return level + 1;
  }

  /** The solutions of a predicate that this level takes. */
  List<Solution> solutions(Stored predicate, int arity) {
    Part part = parts.get(predicate);
    if (part == null) {
      Extensions.Extension extension = extensions.of(predicate, arity);
      extension.reach(level + 1);
      part = new Part(extension.first(level + 1), extension.isWhole());
      parts.put(predicate, part);
    }
    cutShort |= !part.whole();
    return part.solutions();
  }
}
