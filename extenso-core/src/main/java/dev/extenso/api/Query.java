package dev.extenso.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A checked goal. It is immutable: each option gives a changed copy. */
public final class Query {
  Query() {}

  /** The names of the variables that answers report. */
  public List<String> variables() {
    throw new UnsupportedOperationException();
  }

  /** What checking the goal warned of. */
  public List<Diagnostic> warnings() {
    throw new UnsupportedOperationException();
  }

  /** Gives a variable a value. */
  public Query bind(String variable, @Nullable Object value) {
    throw new UnsupportedOperationException();
  }

  /** Asks only for minimal answers. */
  public Query minimal() {
    throw new UnsupportedOperationException();
  }

  /** Searches in Prolog's order. */
  public Query inPrologOrder() {
    throw new UnsupportedOperationException();
  }

  /** Replaces the program's limits. */
  public Query limits(Limits limits) {
    throw new UnsupportedOperationException();
  }

  /** Starts a run. */
  public Answers answers() {
    throw new UnsupportedOperationException();
  }
}
