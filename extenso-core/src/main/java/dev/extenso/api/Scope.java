package dev.extenso.api;

import dev.extenso.builtins.flags.Flags;
import dev.extenso.builtins.state.Loads;
import dev.extenso.core.GoalClause;
import dev.extenso.engine.Engine;
import dev.extenso.engine.LoadedCode;
import dev.extenso.engine.Plan;
import dev.extenso.engine.Supplied;
import dev.extenso.library.Catalog;
import dev.extenso.live.PinnedFacts;
import dev.extenso.load.GoalReader;
import dev.extenso.load.LoadedProgram;
import dev.extenso.machine.Host;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.OutsideText;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stopped;
import dev.extenso.search.policy.Budgets;
import dev.extenso.store.Database;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quotes;
import dev.extenso.tabling.KeptTables;
import dev.extenso.term.Atom;
import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import dev.extenso.text.Sources;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What queries run against: a program's engine, and a state. Either each run gets a fork of the
 * state, which then never changes, or all runs change it, one at a time.
 */
final class Scope implements Census.Shared {
  /** What messages call the text of a goal. */
  static final String GOAL = "goal";

  final LoadedProgram text;
  final Engine engine;
  final Options options;
  final boolean keepsChanges;
  final SessionState state;
  private @Nullable Answers running;

  /** What the forks of the state hand on to each other, if anything. */
  private @Nullable KeptTables kept;

  private Scope(
      LoadedProgram text,
      Engine engine,
      Options options,
      SessionState state,
      boolean keepsChanges) {
    this.text = text;
    this.engine = engine;
    this.options = options;
    this.state = state;
    this.keepsChanges = keepsChanges;
  }

  /**
   * The scope of a program's directives.
   *
   * @param open whether more of the text is to come
   * @param early the scope in which some of them ran before the whole text had been read, if any
   */
  static Scope start(
      LoadedProgram text,
      boolean open,
      @Nullable Scope early,
      Map<Functor, Supplied> functions,
      Program.Builder builder,
      Options options) {
    Predicate<Atom> mentions =
        new Predicate<>() {
          @Override
          public boolean test(Atom name) {
            // What is still to be loaded may mention anything.
            return open || text.mentions(name);
          }
        };
    Engine engine =
        new Engine(Catalog.standard(), text.definitions(), functions, mentions, builder.settings);
    SessionState state =
        early == null
            ? engine.newSession(options.access().host(), text.modules())
            : engine.takeOver(early.state, text.modules());
    state.set(Budgets.class, builder.budgets);
    setSyntax(state, text.operators(), text.doubleQuotes(), text.backQuotes());
    if (builder.swi) {
      Flags.of(state).set("dialect", Atom.of("swi"));
    }
    Scope scope = new Scope(text, engine, options, state, true);
    state.set(
        Loads.Service.class,
        state.state(Loads.Service.class) instanceof Consulting before
            ? before.movedTo(scope)
            : new Consulting(scope, builder.folder, Set.of()));
    return scope;
  }

  static void setSyntax(
      SessionState state, Operators operators, Quotes doubleQuotes, Quotes backQuotes) {
    state.set(Operators.class, operators);
    Flags flags = Flags.of(state);
    flags.set("double_quotes", Atom.of(doubleQuotes.name().toLowerCase(Locale.ROOT)));
    flags.set("back_quotes", Atom.of(backQuotes.name().toLowerCase(Locale.ROOT)));
  }

  /** The same engine, with a session that is running. */
  Scope in(SessionState session) {
    return new Scope(text, engine, options, session, true);
  }

  /** The same session, for the goals of another text. */
  Scope with(LoadedProgram other) {
    return other == text ? this : new Scope(other, engine, options, state, keepsChanges);
  }

  /** The same state, which from now on is only forked. */
  Scope frozen() {
    return new Scope(text, engine, options, state, false);
  }

  /** A frozen scope whose runs keep so many answers of their tables for later ones. */
  Scope keeping(long answers) {
    Scope scope = frozen();
    scope.kept = answers > 0 ? new KeptTables(answers) : null;
    return scope;
  }

  Scope fork() {
    return new Scope(text, engine, options, state.fork(options.access().host()), true);
  }

  void assertClause(Term clause) {
    engine.assertClause(state, clause);
  }

  GoalReader goals() {
    Flags flags = Flags.of(state);
    LoadedProgram known =
        LoadedCode.isUsed(state)
            ? text.extendedBy(state.lookup.modules(), LoadedCode.inventory(state))
            : text;
    return known
        .goals()
        .operators(state.operators())
        .doubleQuotes(flags.doubleQuotes())
        .backQuotes(flags.backQuotes())
        .created(new HashSet<>(Database.of(state).names()));
  }

  Query query(String goal) {
    GoalReader.Checked checked;
    try {
      checked =
          Overseeing.alone(
              options.limits(),
              " while checking the goal",
              () -> goals().query(Sources.of(GOAL, goal)));
    } catch (VirtualMachineError e) {
      throw Failures.outsideQuery(e, " while checking the goal");
    }
    GoalClause core = checked.query();
    List<Diagnostic> diagnostics = Diagnostic.all(checked.diagnostics());
    if (core == null) {
      throw new RejectedException(diagnostics);
    }
    return new Query(this, new Goal(core, diagnostics));
  }

  Answers run(
      Goal goal,
      Map<String, Term> parameters,
      OutsideText outside,
      Options how,
      LimitGuard limits) {
    closeRunning();

    Run run;
    try {
      Plan plan = goal.plan(engine, parameters.keySet(), how.order(), how.request());
      SessionState session = keepsChanges ? state : state.fork(how.access().host());
      if (kept != null) {
        kept.lend(session);
        limits.memory.inherit();
      }
      if (!limits.isRunning()) {
        engine.pin(session, parameters.values());
      }
      OutsideText.of(session).include(outside);
      SessionState start = keepsChanges && how.explains() ? state.fork(Host.sandbox()) : state;
      Explaining explaining =
          new Explaining(this, start, PinnedFacts.copy(session), goal, parameters, outside, how);
      run = new Run(explaining, plan, session, limits);
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw Failures.ofQuery(e, text, state.operators(), goal.core.span(), "");
    }
    Answers answers = new Answers(run);
    if (keepsChanges) {
      running = answers;
    }
    return answers;
  }

  /** Ends a run's use of the session that it was given. */
  void finish(SessionState session) {
    if (!keepsChanges) {
      release(session);
    }
    if (kept != null) {
      kept.takeBack(session);
    }
  }

  private void closeRunning() {
    Answers last = running;
    if (last != null) {
      running = null;
      last.close();
    }
  }

  void close() {
    try {
      closeRunning();
    } finally {
      release(state);
    }
  }

  /** Closes the files that a program left open. */
  static void release(SessionState session) {
    try {
      session.close();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new UncaughtException(
          "error: a file that the program left open could not be closed: " + e.getMessage(),
          Value.compound(
              "error",
              Value.compound("io_error", "close", "file"),
              String.valueOf(e.getMessage())));
    }
  }
}
