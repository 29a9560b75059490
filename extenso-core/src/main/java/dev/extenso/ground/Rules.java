package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;
import java.util.BitSet;

/** A snapshot of a program in flat arrays, indexed by head and by body literal. */
final class Rules {
  /** The number of ids. */
  final int size;

  /** The rules of {@code id} are those from {@code firstRule[id]} up to the next id's first. */
  final int[] firstRule;

  final int[] head;

  /** Where each rule's literals start in {@link #body}. */
  final int[] bodyStart;

  final int[] body;

  /** Where the rules that hold each literal start in {@link #uses}. */
  final int[] firstUse;

  final int[] uses;

  private final BitSet assumptions;

  Rules(GroundProgram program) {
    size = program.size;
    assumptions = (BitSet) program.assumptions.clone();
    int count = program.heads.size();
    firstRule = starts(program.heads, size);
    int[] next = firstRule.clone();
    int[] original = new int[count];
    for (int rule = 0; rule < count; rule++) {
      original[next[program.heads.get(rule)]++] = rule;
    }
    head = new int[count];
    bodyStart = new int[count + 1];
    body = new int[program.literals.size()];
    firstUse = starts(program.literals, 2 * size);
    uses = new int[body.length];
    next = firstUse.clone();
    int at = 0;
    for (int rule = 0; rule < count; rule++) {
      int from = original[rule];
      head[rule] = program.heads.get(from);
      int end = program.bodyEnds.get(from);
      for (int i = from == 0 ? 0 : program.bodyEnds.get(from - 1); i < end; i++) {
        int literal = program.literals.get(i);
        body[at++] = literal;
        uses[next[literal]++] = rule;
      }
      bodyStart[rule + 1] = at;
    }
  }

  /** Where each key's run would start if the keys were sorted. */
  private static int[] starts(Ints keys, int range) {
    int[] starts = new int[range + 1];
    for (int i = 0; i < keys.size(); i++) {
      starts[keys.get(i) + 1]++;
    }
    for (int key = 0; key < range; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }

  boolean isAssumption(int id) {
    return assumptions.get(id);
  }

  /** Where the literals of all the rules of {@code id} start; they end at the next id's start. */
  int firstLiteral(int id) {
    return bodyStart[firstRule[id]];
  }

  int[] bodyOf(int rule) {
    return Arrays.copyOfRange(body, bodyStart[rule], bodyStart[rule + 1]);
  }

  /** The cost of one pass over the program. */
  int weight() {
    return size + head.length + body.length;
  }
}
