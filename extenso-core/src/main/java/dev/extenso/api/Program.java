package dev.extenso.api;

import java.nio.file.Path;
import java.util.List;

/** A loaded program. */
public final class Program {
  Program() {}

  /** Starts to describe a program. */
  public static Builder builder() {
    return new Builder();
  }

  /** Reads and checks a goal. */
  public Query query(String goal) {
    throw new UnsupportedOperationException();
  }

  /** Starts a session. */
  public Session session() {
    throw new UnsupportedOperationException();
  }

  /** A line {@code name :: type} for each of the program's predicates. */
  public List<String> types() {
    throw new UnsupportedOperationException();
  }

  /** A line {@code expression :: type} for each arity that a name or expression can have. */
  public List<String> typeOf(String expression) {
    throw new UnsupportedOperationException();
  }

  /** The names of the program's and the library's predicates, sorted. */
  public List<String> predicateNames() {
    throw new UnsupportedOperationException();
  }

  /** Hears what happens while a program loads. */
  public interface Listener {
    /** A warning about the text, or about a directive that failed. */
    default void warning(Diagnostic warning) {}

    /** A {@code ?- Goal.} line. The answers are closed when this returns. */
    default void query(Answers answers) {}
  }

  /** The parts of a program. */
  public static final class Builder {
    private Builder() {}

    /** Adds a text. */
    public Builder text(String name, String text) {
      return this;
    }

    /** Adds a file. */
    public Builder file(Path file) {
      return this;
    }

    /** Defines a predicate in Java. */
    public Builder predicate(String name, JavaPredicate predicate) {
      return this;
    }

    /** Sets what the program may reach. */
    public Builder access(Access access) {
      return this;
    }

    /** Sets the limits of loading and of each query. */
    public Builder limits(Limits limits) {
      return this;
    }

    /** Sets the listener. */
    public Builder listener(Listener listener) {
      return this;
    }

    /** Reads and checks the program and runs its directives. */
    public Program load() {
      throw new UnsupportedOperationException();
    }
  }
}
