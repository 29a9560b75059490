package dev.extenso.engine;

import dev.extenso.analysis.Cause;
import dev.extenso.builtins.control.Clauses;
import dev.extenso.core.Definition;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Modules;
import dev.extenso.live.LiveStore;
import dev.extenso.live.PinnedFacts;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Host;
import dev.extenso.machine.Library;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.OutsideText;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Settings;
import dev.extenso.rescue.LoopMonitor;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Request;
import dev.extenso.source.SourceProgram;
import dev.extenso.store.Database;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a checked program. It is immutable as far as anyone can tell, and thread-safe: what queries
 * change is in a {@link SessionState}.
 */
public final class Engine implements Census.Shared {
  private static final List<String> DELAYS = List.of("freeze", "when", "put_attr");
  private static final List<String> POSTPONES = List.of("not", "tnot");

  private static final List<String> TRACES = List.of("trace", "spy");

  private final ProcedureTable procedures;
  private final Mode[] modes = new Mode[Mode.Waking.values().length];
  private final Mode.Waking waking;
  private final boolean namesTracer;
  private final Map<Functor, Supplied> externals;
  private final Predicate<Atom> mentions;
  private final List<LiveStore> stores = new ArrayList<>();

  /**
   * Makes an engine, which does no work until it is queried.
   *
   * @param mentions whether the program's text has a goal of some name, even as data
   */
  public Engine(
      Library library,
      Collection<Definition> definitions,
      Map<Functor, Supplied> externals,
      Predicate<Atom> mentions,
      Settings settings) {
    this.procedures = new ProcedureTable(library, definitions, externals, settings);
    this.externals = externals;
    this.mentions = mentions;
    this.namesTracer = any(TRACES, mentions);
    this.waking = waking(mentions, Mode.Waking.NEVER);
    for (Supplied supplied : externals.values()) {
      if (supplied instanceof LiveProcedure.Source live && !stores.contains(live.table().store())) {
        stores.add(live.table().store());
      }
    }
    for (Mode.Waking level : Mode.Waking.values()) {
      modes[level.ordinal()] = new Mode(level);
    }
  }

  private static Mode.Waking waking(Predicate<Atom> mentions, Mode.Waking least) {
    if (least == Mode.Waking.ALWAYS || any(DELAYS, mentions)) {
      return Mode.Waking.ALWAYS;
    }
    return any(POSTPONES, mentions) ? Mode.Waking.BEFORE_EFFECTS : least;
  }

  private static boolean any(List<String> names, Predicate<Atom> mentions) {
    for (String name : names) {
      if (mentions.test(Atom.of(name))) {
        return true;
      }
    }
    return false;
  }

  /** A session in which the dynamic predicates have no clauses yet. */
  public SessionState newSession(Host host) {
    return newSession(host, new Modules(false));
  }

  /** The same, for a program with these modules. */
  public SessionState newSession(Host host, Modules modules) {
    return declaring(new SessionState(procedures, host, new Database(), modules));
  }

  /** Carries on a session in which a part of this program ran, before all of it had been read. */
  public SessionState takeOver(SessionState early, Modules modules) {
    Database database = Database.of(early);
    for (Functor name : database.names()) {
      if (Objects.requireNonNull(database.find(name)).isFixed()) {
        database.abolish(name);
      }
    }
    for (Map.Entry<Functor, Atom> plain : modules.plainNames().entrySet()) {
      database.rename(Modules.prefixed(plain.getValue(), plain.getKey()), plain.getKey());
    }
    return declaring(early.movedTo(procedures, modules));
  }

  /** An engine like this one, for other definitions of the same predicates. */
  public Engine redefined(Collection<Definition> definitions) {
    return new Engine(
        procedures.library(), definitions, externals, mentions, procedures.settings());
  }

  /** Carries on a session of the engine that this one has {@linkplain #redefined redefined}. */
  public SessionState adopt(SessionState session) {
    return session.movedTo(procedures, session.lookup.modules());
  }

  /** A session's clauses as they are written. */
  public SourceProgram source(SessionState session) {
    return new SourceProgram(procedures.context, session);
  }

  /** A machine for the goals of a query that mentions some names. */
  public Machine machine(SessionState session, LimitGuard limits, Predicate<Atom> named) {
    return new Machine(session, limits, modes[waking(named, waking).ordinal()]);
  }

  private SessionState declaring(SessionState session) {
    for (Definition definition : procedures.definitions().values()) {
      if (definition.dynamic()) {
        Database.of(session).declare(definition.name());
      }
    }
    return session;
  }

  /** Proves a goal that is a term, in Prolog's order. It and the template share their slots. */
  public Solutions call(SessionState session, LimitGuard limits, Term goal, Term template) {
    Struct call = procedures.context.primitive(Primitive.Kind.NAMED).goal(goal);
    Machine m = new Machine(session, limits, modes[waking.ordinal()]);
    return new Solutions(
        m, Struct.of(Functor.MINUS, call, TabledSearch.template(List.of(template))), Cause.NONE);
  }

  /** Adds a clause, whose variables are slots, as {@code assertz/1} would. */
  public void assertClause(SessionState session, Term clause) {
    Clauses.add(session, clause, false);
  }

  /**
   * Prepares a query.
   *
   * @param parameters the names of the variables that each run gives a value
   * @param request the goal that an option puts around it, if any
   * @param mentions the same for the query's text
   */
  public Plan plan(
      GoalClause query,
      Set<String> parameters,
      Plan.Strategy strategy,
      @Nullable Request request,
      Predicate<Atom> mentions) {
    return new Plan(
        procedures,
        query,
        parameters,
        strategy,
        request,
        modes[waking(mentions, waking).ordinal()],
        namesTracer || any(TRACES, mentions));
  }

  /** A predicate value for a parameter: the ground heads given, whose name does not matter. */
  public Term predicate(int arity, List<Term> facts) {
    return new FactProcedure(Functor.of("relation", arity), facts, true).goal();
  }

  /** A predicate value for a parameter, which the host implements. */
  public Term predicate(int arity, Supplied supplied) {
    return supplied.procedure(Functor.of("relation", arity), true).goal();
  }

  /**
   * Fixes what a query that starts now sees of the program's live tables, and of its parameters'.
   */
  public void pin(SessionState session, Collection<Term> parameters) {
    List<LiveStore> read = new ArrayList<>(stores);
    for (Term value : parameters) {
      if (Closure.is(value) && Closure.of(value) instanceof LiveProcedure live) {
        read.add(live.table.store());
      }
    }
    PinnedFacts.renew(session, read);
    for (LiveStore store : read) {
      OutsideText.of(session).include(store.outside);
    }
  }

  /**
   * Searches completely for the answers of a predicate value from a solution, applied to arguments.
   *
   * @param reported the terms whose values are wanted; all the terms given share their slots
   */
  public Solutions enumerate(
      SessionState session,
      LimitGuard limits,
      Term predicate,
      List<Term> args,
      List<Term> reported) {
    List<Term> all = new ArrayList<>(List.of(predicate));
    all.addAll(args);
    Struct goal =
        procedures.context.primitive(Primitive.Kind.APPLY).goal(all.toArray(MetaCall.NONE));
    Machine m = new Machine(session, limits, modes[waking.ordinal()]);
    m.monitor = new LoopMonitor(m);
    return new Solutions(m, Struct.of(Functor.MINUS, goal, TabledSearch.template(reported)), null);
  }
}
