package dev.extenso.api;

import dev.extenso.core.Definition;
import dev.extenso.library.Catalog;
import dev.extenso.load.GoalReader;
import dev.extenso.load.TestUnits;
import dev.extenso.machine.Settings;
import dev.extenso.search.policy.Budgets;
import dev.extenso.text.Sources;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A loaded program. It is immutable, and any number of threads may query it at once. Each run of a
 * query starts from the dynamic predicates, operators and flags that the directives left, and its
 * changes to them are its own. A {@link Session} keeps changes from one query to the next.
 */
public final class Program {
  private final Scope scope;
  private final List<Diagnostic> warnings;
  private final @Nullable Query main;

  Program(Scope scope, List<Diagnostic> warnings, @Nullable Query main) {
    this.scope = scope;
    this.warnings = warnings;
    this.main = main;
  }

  /**
   * Loads a text, with no access to the outside and the default limits.
   *
   * @throws ExtensoException as {@link Builder#load} does
   */
  public static Program fromText(String text) {
    return builder().text("program", text).load();
  }

  /** Loads a file, as {@link #fromText} loads a text. */
  public static Program fromFile(Path file) {
    return builder().file(file).load();
  }

  /** Loads what {@code anchor.getResource(name)} finds, as {@link #fromText} loads a text. */
  public static Program fromResource(Class<?> anchor, String name) {
    return builder().resource(anchor, name).load();
  }

  /** Starts to describe a program. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads and checks a goal, which can then be run any number of times.
   *
   * @throws RejectedException if it has errors
   */
  public Query query(String goal) {
    return scope.query(goal);
  }

  /** The goal of {@code :- initialization(Goal, main)}, which loading does not run. */
  public Optional<Query> mainGoal() {
    return Optional.ofNullable(main);
  }

  /** Starts a session from the state that the directives left. */
  public Session session() {
    return new Session(scope.fork());
  }

  /** What loading warned of. */
  public List<Diagnostic> warnings() {
    return warnings;
  }

  /** A line {@code name :: type} for each of the program's predicates. */
  public List<String> types() {
    return CheckedProgram.types(scope.text);
  }

  /**
   * A line {@code expression :: type} for each type that a name or expression can have.
   *
   * @throws RejectedException if it has errors
   */
  public List<String> typeOf(String expression) {
    GoalReader.Typed typed = scope.goals().type(Sources.of("expression", expression));
    if (typed.types().isEmpty()) {
      throw typed.diagnostics().isEmpty()
          ? new RejectedException("there is no predicate " + expression, null)
          : new RejectedException(Diagnostic.all(typed.diagnostics()));
    }
    return typed.types().stream().map(type -> expression.strip() + " :: " + type.show()).toList();
  }

  /** The names of the program's and the library's predicates, sorted. */
  public List<String> predicateNames() {
    return Stream.concat(
            scope.text.definitions().stream().map(Definition::name),
            Catalog.standard().all().stream())
        .map(predicate -> predicate.name.name)
        .filter(name -> !TestUnits.isGenerated(name))
        .distinct()
        .sorted()
        .toList();
  }

  /** Hears what happens while a program loads. What a method throws ends the loading. */
  public interface Listener {
    /** A warning about the text, or about a directive that failed. */
    default void warning(Diagnostic warning) {}

    /** An error that a directive or a {@code ?-} line raised. By default it ends the loading. */
    default void error(UncaughtException error) {
      throw error;
    }

    /** A file that the program's text names has been read, such as one that it includes. */
    default void fileRead(Path file) {}

    /** A directive or a {@code ?-} line of the named file or text is about to run. */
    default void directive(String source) {}

    /** The answers to a {@code ?-} line. They are closed afterwards; by default none is sought. */
    default void query(Answers answers) {}
  }

  /** The parts of a program. Each method changes this builder and returns it. */
  public static final class Builder {
    final List<Loading.Part> parts = new ArrayList<>();
    final List<Map.Entry<String, JavaPredicate>> predicates = new ArrayList<>();
    Path folder = Path.of("");
    Access access = Access.NONE;
    Limits limits = Limits.DEFAULT;
    Budgets budgets = Budgets.DEFAULT;
    Options.Threads threads = Options.Threads.ONE;
    long keptAnswers;
    boolean prologOrder;
    boolean swi;
    @Nullable Listener listener;

    /** Only tests change these. */
    Settings settings = Settings.DEFAULT;

    private Builder() {}

    /**
     * Adds a text.
     *
     * @param name what messages call it; one that ends in {@code .hcore} means the paper's notation
     */
    public Builder text(String name, String text) {
      parts.add(new Loading.Text(name, text));
      return this;
    }

    /** Adds a file. This needs no {@link Access}, but the files that it includes do. */
    public Builder file(Path file) {
      parts.add(new Loading.File(file));
      return this;
    }

    /** Adds what {@code anchor.getResource(name)} finds. A named module must open its package. */
    public Builder resource(Class<?> anchor, String name) {
      parts.add(new Loading.Resource(anchor, name));
      return this;
    }

    /** Sets where the relative names of source files start; by default, the working folder. */
    public Builder folder(Path start) {
      folder = start;
      return this;
    }

    /** Defines a predicate in Java. Tables of one name and arity are joined. */
    public Builder predicate(String name, JavaPredicate predicate) {
      predicates.add(Map.entry(name, predicate));
      return this;
    }

    /** Sets what directives and queries may reach; by default, {@link Access#NONE}. */
    public Builder access(Access allowed) {
      access = allowed;
      return this;
    }

    /** Sets the limits of loading, and those that each query starts with. */
    public Builder limits(Limits bounds) {
      limits = bounds;
      return this;
    }

    /**
     * Lets each query evaluate rules over data on so many threads, its own included. It starts the
     * others when it needs them, and they end with it. By default no thread is started. Answers and
     * their order do not depend on the number.
     *
     * @throws IllegalArgumentException if the count is below 1
     */
    public Builder threads(int count) {
      threads = new Options.Threads(count, null);
      return this;
    }

    /**
     * The same, with the others taken from an executor. A query does itself what the executor is
     * too busy for, or rejects.
     */
    public Builder threads(int count, Executor executor) {
      threads = new Options.Threads(count, Objects.requireNonNull(executor));
      return this;
    }

    /**
     * Keeps the results of predicates that are declared tabled from one query to the next, until a
     * {@link LiveTable} that they have read changes. Results that rest on dynamic predicates,
     * global variables, lambdas or a query's own predicates are not kept. Queries that run at the
     * same time each have results of their own.
     *
     * @param mostAnswers how many answers may be kept for each; past it, the largest predicate's go
     */
    public Builder keepTables(long mostAnswers) {
      keptAnswers = mostAnswers;
      return this;
    }

    /** Searches every directive and query as {@link Query#inPrologOrder} does. */
    public Builder inPrologOrder() {
      prologOrder = true;
      return this;
    }

    /**
     * Gives {@code not/1}, lambdas and {@code ?-} lines the meaning that they have in SWI-Prolog,
     * and searches {@linkplain #inPrologOrder in Prolog's order}.
     */
    public Builder inSwiDialect() {
      swi = true;
      return inPrologOrder();
    }

    /** Sets who hears of warnings, errors in directives and {@code ?-} lines. */
    public Builder listener(Listener hearer) {
      listener = hearer;
      return this;
    }

    /**
     * Reads and checks the program, and runs its directives.
     *
     * @throws RejectedException if it has errors
     * @throws UncaughtException if a directive raises an error, unless the listener takes it
     * @throws LimitException if a limit is reached, or the thread is interrupted
     * @throws HaltException if a directive calls {@code halt}
     */
    public Program load() {
      return new Loading(this).load();
    }

    /**
     * Reads and checks the program, and runs nothing.
     *
     * @throws RejectedException if it has errors
     * @throws LimitException if a limit is reached, or the thread is interrupted
     */
    public CheckedProgram check() {
      return new Loading(this).check();
    }

    /**
     * Reads and checks the program for an editor. It runs nothing, and errors do not end it.
     *
     * @param edited texts that stand for the contents of files, by absolute and normalized path
     * @throws LimitException if a limit is reached, or the thread is interrupted
     */
    public Outline outline(Map<Path, String> edited) {
      return new Outlining(this, edited).outline();
    }
  }
}
