package dev.extenso.builtins.control;

import dev.extenso.builtins.support.Args;
import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.core.PlainWords;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Library;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Solver;
import dev.extenso.store.ClauseTable;
import dev.extenso.store.Database;
import dev.extenso.store.Selection;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Mutables;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import dev.extenso.types.Asserted;
import org.jspecify.annotations.Nullable;

/** Adding, reading and removing clauses. A running call sees them as they were when it began. */
public final class Clauses {

  private Clauses() {}

  @Builtin(
      name = {"assertz", "assert"},
      effect = Effect.SIDE_EFFECT,
      doc = "Adds a clause after the others of its predicate.",
      example = "assertz(n(1)), assertz(n(2)), findall(_X, n(_X), L)",
      answer = "L = [1, 2]")
  public static void assertz(Machine m, Term clause) {
    add(m.session, clause, false);
  }

  @Builtin(
      name = "asserta",
      effect = Effect.SIDE_EFFECT,
      doc = "Adds a clause before the others of its predicate.",
      example = "asserta(n(1)), asserta(n(2)), findall(_X, n(_X), L)",
      answer = "L = [2, 1]")
  public static void asserta(Machine m, Term clause) {
    add(m.session, clause, true);
  }

  public static ClauseReference add(SessionState session, Term term, boolean first) {
    return store(session, null, term, first);
  }

  /**
   * Adds a clause to the predicate with a global name, or if that is null to the one that it may.
   */
  public static ClauseReference store(
      SessionState session, @Nullable Functor global, Term term, boolean first) {
    Term clause = Lookup.plain(term);
    Term head = head(clause.is(Functor.NECK) ? ((Struct) clause).arg(0) : clause);
    Term body = clause.is(Functor.NECK) ? Solver.body(((Struct) clause).arg(1)) : Atom.TRUE;
    Functor name = global != null ? global : target(session, term, head);
    if (global == null) {
      requireDynamic(session, name);
    }
    Atom context = Lookup.module(term, Modules.USER);
    if (body != Atom.TRUE && Mutables.areChangedBy(body)) {
      session.procedures.startChangingTerms();
    }
    if (session.procedures.changesTerms()) {
      head = Mutables.template(head);
      body = Mutables.template(body);
    }
    long serial =
        Database.of(session).add(name, head, body, context, first, session.procedures.library());
    return new ClauseReference(name, serial, true);
  }

  /** The global name of the predicate that a clause, with this head, belongs to. */
  static Functor target(SessionState session, Term clause, Term head) {
    Functor name = name(head);
    Atom context = Lookup.module(clause, Modules.USER);
    Term plain = Lookup.plain(clause);
    context = plain.is(Functor.NECK) ? Lookup.module(((Struct) plain).arg(0), context) : context;
    return session.lookup.isPlain(context)
            || isControl(name)
            || Asserted.isStandard(name, session.procedures.library())
        ? name
        : session.lookup.target(context, name);
  }

  /** The same for removing clauses, which reaches those that only one other module has. */
  private static Functor holder(SessionState session, Term clause, Term head) {
    Functor own = target(session, clause, head);
    return own != name(head) || session.lookup.has(own)
        ? own
        : session.lookup.meant(Modules.USER, own);
  }

  /** The global name of the predicate that a head means. */
  static Functor meant(SessionState session, Term given, Term head) {
    return session.lookup.meant(Lookup.module(given, Modules.USER), name(head));
  }

  private static boolean isControl(Functor name) {
    return Solver.isControl(name) || (name.name == Atom.CUT && name.arity == 0);
  }

  static Term head(Term term) {
    Term head = Lookup.plain(term);
    return head instanceof Slot ? Args.callable(new Var(0)) : Args.callable(head);
  }

  static Functor name(Term head) {
    return head instanceof Struct struct ? struct.functor : ((Atom) head).functor(0);
  }

  /** Whether a name belongs to the language, so that no program can give it clauses at run time. */
  static boolean isSystem(SessionState session, Functor name) {
    if (isControl(name) || PlainWords.include(name)) {
      return isControl(name);
    }
    Procedure procedure = session.procedures.resolve(name, session);
    Library.Entry entry = session.procedures.library().find(name);
    return procedure.inLibrary() && (entry == null || entry.definition() == null);
  }

  static void requireDynamic(SessionState session, Functor name) {
    Database.Entry entry = Database.of(session).find(name);
    if (entry != null
        ? entry.isFixed()
        : isSystem(session, name) || !session.procedures.own(name).isDynamic()) {
      throw PrologError.permission("modify", "static_procedure", Modules.indicator(name));
    }
  }

  @Builtin(
      name = "clause",
      doc = "The clauses of one of the program's predicates, as heads and bodies.",
      example = "assertz((p(X) :- q(X))), clause(p(a), Body)",
      answer = "Body = q(a)")
  public static @Nullable Cont clause(Machine m, Term given, Term body, Cont next) {
    return matching(m, given, body, null, next);
  }

  /** The clauses that unify, with their references unless that is null. */
  static @Nullable Cont matching(
      Machine m, Term given, Term body, @Nullable Term reference, Cont next) {
    Term head = head(given);
    Functor name = meant(m.session, given, head);
    if (!(body instanceof Var)) {
      Args.callable(body);
    }
    Database.Entry entry = Database.of(m.session).find(name);
    if (entry != null) {
      entry.watch(m);
      return new Matching(entry.table(), head, body, null, next)
          .naming(reference, name, true)
          .run(m);
    }
    Definition definition = m.session.procedures.definitions().get(name);
    if (definition == null
        && (m.session.procedures.resolve(name, m.session).inLibrary()
            || isSystem(m.session, name))) {
      throw PrologError.permission("access", "private_procedure", name.indicator());
    }
    if (definition == null) {
      Database.of(m.session).watchUnknown(m);
      return null;
    }
    if (reference == null && !definition.facts().isEmpty()) {
      Term goal = m.session.procedures.own(name).goal(arguments(head));
      return m.unify(body, Atom.TRUE) ? m.call(goal, next) : null;
    }
    return new Matching(written(m, definition), head, body, null, next)
        .naming(reference, name, false)
        .run(m);
  }

  static ClauseTable written(Machine m, Definition definition) {
    return Sources.of(m.session).table(definition, m.session.procedures.library());
  }

  /** The clauses of static predicates as they were written, indexed as asserted ones are. */
  private static final class Sources implements SessionState.Derived {
    private final Database clauses = new Database();

    static Sources of(SessionState session) {
      Sources known = session.state(Sources.class);
      return known == null ? session.set(Sources.class, new Sources()) : known;
    }

    ClauseTable table(Definition definition, Library library) {
      Functor name = definition.name();
      if (clauses.find(name) == null) {
        for (Term fact : definition.facts()) {
          clauses.add(name, fact, Atom.TRUE, Modules.USER, false, library);
        }
        for (Clause clause : definition.clauses()) {
          Term source = clause.source();
          boolean rule = source.is(Functor.NECK);
          Term body = rule ? ((Struct) source).arg(1) : Atom.TRUE;
          clauses.add(
              name,
              rule ? ((Struct) source).arg(0) : source,
              Solver.wrapVariables(body),
              Modules.USER,
              false,
              library);
        }
      }
      return clauses.declare(name).table();
    }
  }

  private static Term[] arguments(Term head) {
    return head instanceof Struct struct ? struct.args() : MetaCall.NONE;
  }

  @Builtin(
      name = "retract",
      effect = Effect.SIDE_EFFECT,
      doc = "Removes the first clause that unifies, and the next on backtracking.",
      example = "assertz(n(1)), retract(n(X)), \\+ n(_)",
      answer = "X = 1")
  public static @Nullable Cont retract(Machine m, Term term, Cont next) {
    Term clause = Lookup.plain(term);
    Term head = head(clause.is(Functor.NECK) ? ((Struct) clause).arg(0) : clause);
    Term body = clause.is(Functor.NECK) ? ((Struct) clause).arg(1) : Atom.TRUE;
    Functor name = holder(m.session, term, head);
    Database.Entry entry = Database.of(m.session).find(name);
    if (entry == null || entry.isFixed()) {
      requireDynamic(m.session, name);
      return null;
    }
    return new Matching(entry.table(), head, body, name, next).run(m);
  }

  @Builtin(
      name = "retractall",
      effect = Effect.SIDE_EFFECT,
      doc = "Removes every clause whose head unifies, and makes the predicate dynamic.",
      example = "assertz(n(1)), retractall(n(_)), \\+ n(_)")
  public static @Nullable Cont retractall(Machine m, Term given, Cont next) {
    Term head = head(given);
    Functor name = holder(m.session, given, head);
    requireDynamic(m.session, name);
    Var body = m.newVar();
    m.push(next);
    return new Matching(Database.of(m.session).declare(name).table(), head, body, name, Cont.FAIL)
        .run(m);
  }

  private static final class Matching extends Selection {
    private final Term body;

    /** The predicate to erase the clauses from, if they are to be erased. */
    private final @Nullable Functor erasing;

    private final Cont next;
    private @Nullable Functor name;
    private @Nullable Term reference;
    private boolean dynamic;

    Matching(ClauseTable table, Term head, Term body, @Nullable Functor erasing, Cont next) {
      super(table, arguments(head), false);
      this.body = body;
      this.erasing = erasing;
      this.next = next;
    }

    Matching naming(@Nullable Term reference, Functor name, boolean dynamic) {
      this.name = name;
      this.reference = reference;
      this.dynamic = dynamic;
      return this;
    }

    @Override
    protected @Nullable Cont enter(Machine m, int clause, Choice barrier) {
      Database.Body stored = Database.body(table, clause);
      Term[] frame = stored.slots() == 0 ? MetaCall.NONE : new Term[stored.slots()];
      boolean found =
          matches(m, clause, frame)
              && m.match(stored.goal(), body, frame)
              && (reference == null
                  || name == null
                  || m.unify(reference, new ClauseReference(name, stored.serial(), dynamic)));
      if (found && erasing != null) {
        // A clause that another call has erased since is still in this call's view.
        Database.of(m.session).erase(erasing, table, clause);
      }
      return found ? next : null;
    }
  }
}
