package dev.extenso.grounding;

import dev.extenso.circuit.Circuit;
import dev.extenso.graph.Ints;
import dev.extenso.machine.Chain;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The table of one goal, or of a row of goals: its answers, each with the literal on which it
 * rests.
 */
final class Subgoal {
  /** How the answers are wanted. */
  enum Wanted {
    /** Each once, in any order. */
    SET,
    /** In Prolog's order, with duplicates. */
    LIST,
    /** The same, but only as far as the first that is certain. */
    FIRST
  }

  /** An answer, and the ways to it. */
  static final class Outcome {
    final Portable value;
    final Ints cases = new Ints();

    /** Negative until it is first asked for. */
    private int literal = -1;

    private boolean certain;

    Outcome(Portable value) {
      this.value = value;
    }

    int literal(Circuit circuit, boolean complete) {
      if (certain) {
        return Circuit.TRUE;
      }
      // A negation must keep a gate of its own, or a cycle through two of them would cancel out.
      if (literal < 0 && complete && (cases.size() != 1 || (cases.get(0) & 1) == 0)) {
        literal = circuit.or(cases.toArray());
      } else if (literal < 0) {
        literal = circuit.open();
        for (int i = 0; i < cases.size(); i++) {
          circuit.extend(literal, cases.get(i));
        }
      }
      return literal;
    }

    void add(Circuit circuit, int way) {
      certain |= way == Circuit.TRUE;
      if (literal < 0) {
        cases.add(way);
      } else {
        circuit.extend(literal, way);
      }
    }
  }

  /** A proof that waits for more answers. */
  static final class Waiting {
    final Frame frame;
    final Portable state;
    final @Nullable Premise premises;
    int position;

    Waiting(Frame frame, Portable state, @Nullable Premise premises) {
      this.frame = frame;
      this.state = state;
      this.premises = premises;
    }
  }

  final Wanted wanted;

  /** Its call, with slots: the same in every round. */
  Term key = Atom.NIL;

  /** The goals that it starts from, unless it is for a call with rules. */
  @Nullable Chain<Struct> goals;

  /** Whether its answers have no values, so that they can be used before they are found. */
  final boolean isTest;

  final List<Outcome> answers = new ArrayList<>(1);
  final List<Waiting> waiting = new ArrayList<>(0);
  private @Nullable Map<Portable, Outcome> byValue;
  private @Nullable Map<Portable, Outcome> junctions;

  /** Its place on the stack of incomplete tables, and the lowest place that it depends on. */
  int place;

  int lowest;

  boolean complete;

  /** Whether all its answers are ground. */
  boolean ground = true;

  /** Whether its answers ranged over the candidates of a relation that might need more. */
  boolean open;

  /** Why it could not go on without the value of a variable. */
  @Nullable PrologError stuck;

  /** Whether only a real run can give its answers. */
  boolean opaque;

  /** Whether its answers are in an order that a real run need not have. */
  boolean unordered;

  /** The position of a variable among its values that has turned out to be a relation, or -1. */
  int relation = -1;

  Subgoal(Wanted wanted, boolean isTest) {
    this.wanted = wanted;
    this.isTest = isTest && wanted == Wanted.SET;
  }

  /** The answer with a value, which is new unless a set has it already. */
  Outcome outcome(Portable value) {
    if (wanted == Wanted.SET && !answers.isEmpty()) {
      if (byValue == null && !isTest) {
        byValue = new HashMap<>(Map.of(answers.get(0).value, answers.get(0)));
      }
      Outcome known = byValue == null ? answers.get(0) : byValue.get(value);
      if (known != null) {
        return known;
      }
    }
    Outcome made = new Outcome(value);
    ground &= value.snapshot.stored.slots == 0;
    answers.add(made);
    if (byValue != null) {
      byValue.put(value, made);
    }
    return made;
  }

  /** For a set whose answers are all ground: the one with a value, if any. */
  @Nullable Outcome find(Portable value) {
    return byValue != null
        ? byValue.get(value)
        : !answers.isEmpty() && answers.get(0).value.equals(value) ? answers.get(0) : null;
  }

  /** Where proofs meet that have the same goals left. */
  Map<Portable, Outcome> junctions() {
    junctions = junctions == null ? new HashMap<>() : junctions;
    return junctions;
  }

  void finish() {
    complete = true;
    waiting.clear();
    junctions = null;
  }
}
