package dev.extenso.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Solves a game by retrograde analysis. SWI-Prolog cannot be the judge here: version 9.0.4 leaves a
 * won position of the full-size game undefined.
 */
final class Games {
  private Games() {}

  /** The answers to {@code wins(move, X)}. */
  static List<String> answers(int positions, List<int[]> moves) {
    List<List<Integer>> before =
        Stream.<List<Integer>>generate(ArrayList::new).limit(positions).toList();
    int[] hopes = new int[positions];
    for (int[] move : moves) {
      hopes[move[0]]++;
      before.get(move[1]).add(move[0]);
    }
    boolean[] won = new boolean[positions];
    Deque<Integer> decided = new ArrayDeque<>();
    for (int position = 0; position < positions; position++) {
      if (hopes[position] == 0) {
        decided.add(position);
      }
    }
    while (!decided.isEmpty()) {
      int next = decided.remove();
      for (int position : before.get(next)) {
        if (!won[position] && (!won[next] || --hopes[position] == 0)) {
          won[position] = !won[next];
          decided.add(position);
        }
      }
    }
    List<String> answers = new ArrayList<>();
    for (int position = 0; position < positions; position++) {
      if (hopes[position] > 0) {
        answers.add("X = n" + position + (won[position] ? "" : ", undefined"));
      }
    }
    return answers;
  }
}
