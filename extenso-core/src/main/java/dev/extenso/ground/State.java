package dev.extenso.ground;

import org.jspecify.annotations.Nullable;

/**
 * A region of the search: the sets that agree with some decisions and derive what is on an agenda.
 *
 * @param decisions literals over assumptions, and the positive literals of nodes already expanded
 * @param size how many assumptions the decisions make true
 * @param agenda a stack of nodes to derive. An entry {@code ~n} marks the end of the body chosen
 *     for {@code n}, so the marks below a node are its ancestors, which its derivation may not use.
 */
record State(@Nullable Link decisions, int size, @Nullable Link agenda) {
  /** A list that shares its tail with other states. */
  static final class Link {
    final int value;
    final @Nullable Link rest;

    Link(int value, @Nullable Link rest) {
      this.value = value;
      this.rest = rest;
    }
  }

  State with(int assumption) {
    return new State(new Link(Literal.positive(assumption), decisions), size + 1, agenda);
  }

  State without(int assumption) {
    return new State(new Link(Literal.negative(assumption), decisions), size, agenda);
  }

  State withAgenda(@Nullable Link other) {
    return new State(decisions, size, other);
  }
}
