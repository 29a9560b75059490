package dev.extenso.sat;

import dev.extenso.graph.Ints;
import java.util.Arrays;

/** The values of the variables, in the order in which they were given, and the reason for each. */
final class Assignment {
  static final int DECIDED = 0;

  /** The low bits of a reason. The others hold a false literal, a clause or a weight constraint. */
  static final int BINARY = 1;

  static final int CLAUSE = 2;
  static final int WEIGHT = 3;

  /** By literal: 1 if true, -1 if false, else 0. */
  byte[] values = new byte[0];

  int[] levels = new int[0];
  int[] reasons = new int[0];
  int[] positions = new int[0];
  int[] trail = new int[0];
  int assigned;
  int variables;

  /** Where each level starts on the trail. */
  final Ints starts = new Ints();

  /** The false literals of the latest conflict. */
  final Ints conflict = new Ints();

  /** About how many constraints have been visited. */
  long work;

  void grow(int capacity) {
    values = Arrays.copyOf(values, 2 * capacity);
    levels = Arrays.copyOf(levels, capacity);
    reasons = Arrays.copyOf(reasons, capacity);
    positions = Arrays.copyOf(positions, capacity);
    trail = Arrays.copyOf(trail, capacity);
  }

  int level() {
    return starts.size();
  }

  void assign(int literal, int reason) {
    int variable = literal >> 1;
    values[literal] = 1;
    values[literal ^ 1] = -1;
    levels[variable] = starts.size();
    reasons[variable] = reason;
    positions[variable] = assigned;
    trail[assigned++] = literal;
  }

  /** The value of a literal that no decision has caused, else 0. */
  int fixed(int literal) {
    return levels[literal >> 1] == 0 ? values[literal] : 0;
  }
}
