package dev.extenso.ground;

import java.util.ArrayDeque;
import java.util.TreeMap;

/**
 * States by the least size of an answer within them. Among equals the newest comes first, so that
 * the search dives to an answer.
 */
final class Frontier {
  static final int EXHAUSTED = Integer.MAX_VALUE;

  private final TreeMap<Integer, ArrayDeque<State>> later = new TreeMap<>();
  private ArrayDeque<State> current = new ArrayDeque<>(1);
  private int level;

  Frontier(State root, int bound) {
    level = bound;
    current.push(root);
  }

  /** Moves on to the least bound of any state: every smaller answer has been found. */
  int advance() {
    if (current.isEmpty()) {
      if (later.isEmpty()) {
        return EXHAUSTED;
      }
      level = later.firstKey();
      current = later.pollFirstEntry().getValue();
    }
    return level;
  }

  /** The bound of the state taken last. */
  int level() {
    return level;
  }

  State pop() {
    return current.pop();
  }

  void push(State state, int bound) {
    int key = Math.max(bound, state.size());
    ArrayDeque<State> bucket = key <= level ? current : later.get(key);
    if (bucket == null) {
      bucket = new ArrayDeque<>();
      later.put(key, bucket);
    }
    bucket.push(state);
  }
}
