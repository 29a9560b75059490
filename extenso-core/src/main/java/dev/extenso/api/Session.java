package dev.extenso.api;

import dev.extenso.syntax.Parser;

/**
 * Queries that see each other's changes to dynamic predicates, operators, flags and streams. A
 * session belongs to one thread at a time, and running one of its queries closes the answers of the
 * one before. It stays usable after any {@link ExtensoException}.
 */
public final class Session implements AutoCloseable {
  private final Scope scope;

  Session(Scope scope) {
    this.scope = scope;
  }

  /**
   * Whether a text holds a full stop that ends a clause, so that a reader need wait for no more.
   */
  public static boolean isComplete(String text) {
    return Parser.endOfClause(text) >= 0;
  }

  /**
   * Reads and checks a goal, with the operators and flags as they are now.
   *
   * @throws RejectedException if it has errors
   */
  public Query query(String goal) {
    return scope.query(goal);
  }

  /** Closes the last query's answers, and the files that queries left open. */
  @Override
  public void close() {
    scope.close();
  }
}
