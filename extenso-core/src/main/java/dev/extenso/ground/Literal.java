package dev.extenso.ground;

/** Literals as ints: twice the id, plus one if it is negated. */
final class Literal {
  private Literal() {}

  static int positive(int id) {
    return id << 1;
  }

  static int negative(int id) {
    return id << 1 | 1;
  }

  static int id(int literal) {
    return literal >> 1;
  }

  static boolean isPositive(int literal) {
    return (literal & 1) == 0;
  }

  static int opposite(int literal) {
    return literal ^ 1;
  }

  /** The literal of the same sign over another id. */
  static int renamed(int literal, int id) {
    return id << 1 | (literal & 1);
  }
}
