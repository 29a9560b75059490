package dev.extenso.sets;

import dev.extenso.circuit.Circuit;
import dev.extenso.circuit.Effort;
import dev.extenso.circuit.Linear;
import java.util.BitSet;
import java.util.List;

/** A goal in a reduced circuit, and what is wanted of its models. */
public final class Question {
  final Circuit circuit;
  final Effort effort;
  final int goal;

  /** The literals of inputs that the sets are made of. */
  final int[] members;

  /** Sums to evaluate in each model. */
  final List<Linear> measures;

  /** Whether one set can have several costs. */
  boolean costVaries;

  public Question(Circuit circuit, Effort effort, int goal, int[] members, List<Linear> measures) {
    this.circuit = circuit;
    this.effort = effort;
    this.goal = goal;
    this.members = members;
    this.measures = measures;
  }

  /** Whether the goal depends on the members alone, and can only gain by more of them. */
  boolean isMonotone() {
    BitSet reached = circuit.reach(goal);
    for (int member : members) {
      reached.clear(member);
    }
    return !circuit.isLazy(goal >> 1)
        && reached.stream().noneMatch(literal -> circuit.gate(literal >> 1) == Circuit.Gate.INPUT);
  }

  boolean hasLoops() {
    return circuit.reach(goal).stream().anyMatch(literal -> circuit.loop(literal >> 1) != 0);
  }

  Question about(int other) {
    return new Question(circuit, effort, other, members, measures);
  }
}
