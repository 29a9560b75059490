package dev.extenso.ordered;

import java.util.List;
import java.util.SplittableRandom;

/** The choices that one seed makes. */
final class Draws {
  private final SplittableRandom random;

  Draws(long seed) {
    random = new SplittableRandom(seed);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  boolean chance(int percent) {
    return below(100) < percent;
  }

  <T> T from(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  String oneOf(String... choices) {
    return from(List.of(choices));
  }

  /** Adds an item at any place. */
  <T> void insert(List<T> items, T item) {
    items.add(below(items.size() + 1), item);
  }
}
