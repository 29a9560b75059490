package dev.extenso.machine;

import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Replaces variables and slots by slots numbered in the order in which it meets them. */
public class Numbering implements UnaryOperator<Term> {
  private static final int FEW = 8;

  private final List<Term> leaves = new ArrayList<>(0);
  private @Nullable Map<Term, Integer> positions;

  public Numbering() {}

  /** What each slot replaced. */
  public final List<Term> leaves() {
    return leaves;
  }

  /** Starts again from the first slot. */
  public final void clear() {
    leaves.clear();
    positions = null;
  }

  @Override
  public Term apply(Term leaf) {
    int position = positions == null ? leaves.indexOf(leaf) : positions.getOrDefault(leaf, -1);
    if (position < 0) {
      position = leaves.size();
      leaves.add(leaf);
      if (positions == null && position == FEW) {
        positions = new HashMap<>();
      }
      while (positions != null && positions.size() < leaves.size()) {
        positions.put(leaves.get(positions.size()), positions.size());
      }
    }
    return Slot.of(position);
  }
}
