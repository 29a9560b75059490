package dev.extenso.api;

import dev.extenso.syntax.Parser;

/** Queries that see each other's changes to dynamic predicates, operators, flags and streams. */
public final class Session implements AutoCloseable {
  Session() {}

  /** Whether a text holds a full stop that ends a clause. */
  public static boolean isComplete(String text) {
    return Parser.endOfClause(text) >= 0;
  }

  /** Reads and checks a goal. */
  public Query query(String goal) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
