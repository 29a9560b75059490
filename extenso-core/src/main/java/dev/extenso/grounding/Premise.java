package dev.extenso.grounding;

import org.jspecify.annotations.Nullable;

/** What the running proof rests on, newest first: literals, and the relations that it has made. */
final class Premise {
  final int literal;
  final @Nullable Sought local;
  final @Nullable Premise earlier;

  Premise(int literal, @Nullable Sought local, @Nullable Premise earlier) {
    this.literal = literal;
    this.local = local;
    this.earlier = earlier;
  }

  static boolean hasLocal(@Nullable Premise premises) {
    Premise rest = premises;
    while (rest != null && rest.local == null) {
      rest = rest.earlier;
    }
    return rest != null;
  }
}
