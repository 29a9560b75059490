package dev.extenso.sets;

import dev.extenso.circuit.Effort;
import dev.extenso.circuit.Linear;
import dev.extenso.circuit.Translation;
import dev.extenso.graph.Ints;
import dev.extenso.sat.SatSolver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** One solver at work on a {@link Question}. */
final class Seeker {
  private static final int[] NONE = {};

  final Translation translation;
  final SatSolver solver;
  final Effort effort;

  /** The solver's literal for each member. */
  final int[] members;

  private final Question question;
  private final Linear cost;

  /** For some costs, the literal that says that a model costs more. */
  private final Map<Long, Integer> dearer = new HashMap<>();

  Seeker(Question question, Linear cost) {
    this.question = question;
    this.cost = cost;
    this.effort = question.effort;
    translation = new Translation(question.circuit, question.effort);
    solver = translation.solver;
    translation.require(question.goal);
    question.measures.forEach(this::encode);
    members = new int[question.members.length];
    Arrays.setAll(members, i -> translation.literal(question.members[i]));
    encode(cost);
  }

  private void encode(Linear sum) {
    for (int i = 0; i < sum.size(); i++) {
      translation.literal(sum.literal(i));
    }
  }

  /** The solver's literal that says that a term of the cost is not paid. */
  int saving(int term) {
    return translation.literal(cost.literal(term)) ^ 1;
  }

  FoundSet model() {
    Ints in = new Ints();
    for (int i = 0; i < members.length; i++) {
      if (solver.holds(members[i])) {
        in.add(i);
      }
    }
    return model(in.toArray(), NONE);
  }

  FoundSet model(int[] in, int[] out) {
    long[] values = new long[question.measures.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = question.measures.get(i).value(translation::holds);
    }
    return new FoundSet(in, out, values, cost.value(translation::holds));
  }

  /** For each member, the literal that agrees with a set. */
  int[] literals(FoundSet model) {
    int[] literals = new int[members.length];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = members[i] ^ 1;
    }
    for (int position : model.in) {
      literals[position] ^= 1;
    }
    return literals;
  }

  /** Rules out a set and no other. */
  void exclude(FoundSet model) {
    int[] clause = Arrays.copyOf(literals(model), members.length + 1);
    for (int i = 0; i < members.length; i++) {
      clause[i] ^= 1;
    }
    // Sets are given by rising cost.
    clause[members.length] =
        !question.costVaries
            ? SatSolver.FALSE
            : dearer.computeIfAbsent(
                model.cost, paid -> translation.literal(question.circuit.atLeast(cost, paid + 1)));
    solver.addClause(clause);
  }

  /** Rules out every set that has a model's members, and lacks those that it must not have. */
  void excludeSupersets(FoundSet model) {
    int[] clause = new int[model.in.length + model.out.length];
    for (int i = 0; i < clause.length; i++) {
      clause[i] =
          i < model.in.length ? members[model.in[i]] ^ 1 : members[model.out[i - model.in.length]];
    }
    solver.addClause(clause);
  }
}
