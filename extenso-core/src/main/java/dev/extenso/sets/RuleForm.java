package dev.extenso.sets;

import dev.extenso.circuit.Circuit;
import dev.extenso.graph.Ints;
import dev.extenso.ground.GroundProgram;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A question as a normal program, for the search of the package {@code ground}. Negations are
 * pushed down to the members and the loops, so that a goal which only gains by more members has
 * none.
 */
final class RuleForm {
  /** Thresholds are spelt out case by case, unless that takes more nodes than this. */
  private static final int MOST_CASES = 50_000;

  private static final int[] NONE = {};

  private record Rest(int literal, int from, long needed) {}

  final GroundProgram program = new GroundProgram();
  final int goal;
  private final Circuit circuit;
  private final int members;

  /** By literal. The members are the assumptions, in their order. */
  private final Map<Integer, Integer> nodes = new HashMap<>();

  private final Map<Rest, Integer> cases = new HashMap<>();
  private final Ints undefined = new Ints();
  private final ArrayDeque<Rest> undefinedCases = new ArrayDeque<>();

  private RuleForm(Question question) {
    circuit = question.circuit;
    members = question.members.length;
    for (int member : question.members) {
      nodes.put(member, program.addAssumption());
    }
    goal = node(question.goal);
  }

  /** Null if the goal has hidden inputs, quantifiers, checks or large sums. */
  static @Nullable RuleForm of(Question question) {
    RuleForm form = new RuleForm(question);
    boolean fits = !question.circuit.isLazy(question.goal >> 1);
    while (fits && !(form.undefined.isEmpty() && form.undefinedCases.isEmpty())) {
      if (form.undefined.isEmpty()) {
        form.define(form.undefinedCases.remove());
        fits = form.cases.size() < MOST_CASES;
      } else {
        fits = form.define(form.undefined.pop());
      }
    }
    return fits ? form : null;
  }

  private int node(int literal) {
    return nodes.computeIfAbsent(
        literal,
        key -> {
          undefined.add(key);
          return program.addNode();
        });
  }

  private int node(Rest rest) {
    return cases.computeIfAbsent(
        rest,
        key -> {
          undefinedCases.add(key);
          return program.addNode();
        });
  }

  private boolean define(int literal) {
    int gate = literal >> 1;
    int sign = literal & 1;
    int head = node(literal);
    Circuit.Gate kind = circuit.gate(gate);
    if (kind == Circuit.Gate.INPUT && !nodes.containsKey(literal ^ 1)) {
      return false;
    }
    if (kind == Circuit.Gate.INPUT || (sign == 1 && circuit.loop(gate) != 0)) {
      program.addRule(head, NONE, new int[] {node(literal ^ 1)});
      return kind != Circuit.Gate.INPUT || node(literal ^ 1) < members;
    }
    if (kind == Circuit.Gate.AT_LEAST) {
      Circuit.Threshold threshold = circuit.threshold(gate);
      program.addRule(
          head,
          new int[] {
            node(
                new Rest(
                    literal,
                    0,
                    sign == 0
                        ? threshold.bound
                        : Arrays.stream(threshold.weights).sum() - threshold.bound + 1))
          },
          NONE);
      return true;
    }
    int[] children = circuit.children(gate);
    if ((kind == Circuit.Gate.OR) == (sign == 1)) {
      rule(head, children, sign);
    } else {
      for (int child : children) {
        int one = child ^ sign;
        if (isConjunction(one)) {
          rule(head, circuit.children(one >> 1), one & 1);
        } else {
          rule(head, new int[] {child}, sign);
        }
      }
    }
    return true;
  }

  private boolean isConjunction(int literal) {
    return (literal & 1) == 0
        ? circuit.gate(literal >> 1) == Circuit.Gate.AND
        : circuit.gate(literal >> 1) == Circuit.Gate.OR && circuit.loop(literal >> 1) == 0;
  }

  private void rule(int head, int[] body, int sign) {
    Ints positive = new Ints();
    Ints negative = new Ints();
    for (int child : body) {
      int literal = child ^ sign;
      Integer member = nodes.get(literal ^ 1);
      if (member != null && member < members) {
        negative.add(member);
      } else {
        positive.add(node(literal));
      }
    }
    program.addRule(head, positive.toArray(), negative.toArray());
  }

  /** The children from some position on reach a weight: with the first of them, or without. */
  private void define(Rest rest) {
    int gate = rest.literal() >> 1;
    long[] weights = circuit.threshold(gate).weights;
    int at = rest.from();
    if (at == weights.length) {
      return;
    }
    int first = node(circuit.children(gate)[at] ^ (rest.literal() & 1));
    long left = rest.needed() - weights[at];
    program.addRule(
        node(rest),
        left <= 0
            ? new int[] {first}
            : new int[] {first, node(new Rest(rest.literal(), at + 1, left))},
        NONE);
    program.addRule(
        node(rest), new int[] {node(new Rest(rest.literal(), at + 1, rest.needed()))}, NONE);
  }
}
