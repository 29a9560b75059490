package dev.extenso.builtins.control;

import dev.extenso.builtins.support.Args;
import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.core.Namespace;
import dev.extenso.load.TestUnits;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.store.Database;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Declaring, removing and asking about whole predicates. */
public final class Predicates {
  private static final Functor GRAMMAR = Functor.of("//", 2);
  private static final int MOST_ARGUMENTS = 1 << 20;

  private Predicates() {}

  @Builtin(
      name = "dynamic",
      effect = Effect.SIDE_EFFECT,
      doc = "Lets predicates, given as Name/Arity, have clauses added and removed.",
      example = "dynamic(n/1), \\+ n(_)")
  public static void dynamic(Machine m, Term indicators) {
    ArrayDeque<Term> pending = new ArrayDeque<>(List.of(indicators));
    for (Term next = pending.poll(); next != null; next = pending.poll()) {
      Term item = Lookup.plain(next);
      Atom module = Lookup.module(next, Modules.USER);
      if (item.is(Functor.COMMA) || item.is(Functor.CONS)) {
        for (Term part : ((Struct) item).args()) {
          pending.add(Lookup.qualified(module, part));
        }
      } else if (item != Atom.NIL) {
        Functor name = target(m, next);
        Clauses.requireDynamic(m.session, name);
        Database.of(m.session).declare(name);
      }
    }
  }

  /** The module in {@code M:Name/Arity}, however that is bracketed; user if there is none. */
  private static Term module(Term given) {
    Term module = Modules.USER;
    Term rest = given.deref();
    while (rest instanceof Struct.S2 pair
        && (pair.is(Modules.QUALIFIED) || pair.is(Functor.SLASH) || pair.is(GRAMMAR))) {
      module = pair.is(Modules.QUALIFIED) ? pair.a0.deref() : module;
      rest = pair.is(Modules.QUALIFIED) ? pair.a1.deref() : pair.a0.deref();
    }
    return module;
  }

  /** The global name of the predicate that an indicator gives clauses to. */
  private static Functor target(Machine m, Term given) {
    Functor name = indicator(Lookup.plain(given));
    Term head = general(m, name);
    return Clauses.target(m.session, Struct.of(Modules.QUALIFIED, module(given), head), head);
  }

  private static Functor indicator(Term term) {
    if (!Args.bound(term).is(Functor.SLASH) && !term.is(GRAMMAR)) {
      throw PrologError.type("predicate_indicator", term);
    }
    Term name = Args.bound(Lookup.plain(((Struct) term).arg(0)));
    Term arity = Args.bound(((Struct) term).arg(1).deref());
    Atom atom = Args.atom(name);
    long count = Args.clamped(arity);
    if (count < 0) {
      throw PrologError.domain("not_less_than_zero", arity);
    } else if (count > MOST_ARGUMENTS) {
      throw PrologError.representation("max_arity");
    }
    return atom.functor((int) count + (term.is(GRAMMAR) ? 2 : 0));
  }

  @Builtin(
      name = "abolish",
      effect = Effect.SIDE_EFFECT,
      doc = "Removes all clauses of a dynamic predicate, given as Name/Arity.",
      example = "assertz(n(1)), abolish(n/1), \\+ current_predicate(n/1)")
  public static void abolish(Machine m, Term indicator) {
    Functor name = target(m, indicator);
    Clauses.requireDynamic(m.session, name);
    Database database = Database.of(m.session);
    database.abolish(name);
    if (m.session.procedures.definitions().containsKey(name)) {
      database.declare(name);
    }
  }

  @Builtin(
      name = "abolish",
      effect = Effect.SIDE_EFFECT,
      doc = "As abolish/1, with the name and the arity apart.",
      example = "assertz(n(1)), abolish(n, 1)")
  public static void abolish(Machine m, Term name, Term arity) {
    abolish(m, Struct.of(Functor.SLASH, name, arity));
  }

  /** The global names of the predicates that a module sees, or that any has if that is unbound. */
  public static List<Functor> defined(Machine m, Term module, Term name, Term arity) {
    SessionState session = m.session;
    Lookup lookup = session.lookup;
    Set<Functor> names = new LinkedHashSet<>();
    if (module instanceof Atom context && name instanceof Atom atom && arity instanceof Int count) {
      if (count.value >= 0 && count.value <= MOST_ARGUMENTS) {
        names.add(lookup.meant(context, atom.functor((int) count.value)));
      }
    } else {
      names.addAll(session.procedures.definitions().keySet());
      names.addAll(Database.of(session).names());
      names.removeIf(functor -> TestUnits.isGenerated(functor.name.name));
    }
    Database.of(session).watchUnknown(m);
    List<Functor> defined = new ArrayList<>(names);
    defined.removeIf(
        global ->
            clauseCount(m, global) < 0
                || (module instanceof Atom context && !sees(lookup, context, global)));
    return defined;
  }

  private static boolean sees(Lookup lookup, Atom context, Functor global) {
    if (lookup.isPlain(context)) {
      return true;
    }
    Functor name = Modules.written(global);
    Modules modules = lookup.modules();
    return lookup.meant(context, name) == global
        && (!modules.isSwi(context)
            || modules.visible(Modules.moduleOf(context), name, lookup) != null);
  }

  /** A global name as its module writes it. */
  public static Functor written(Machine m, Functor global) {
    return m.session.lookup.modules().isFlat() ? global : Modules.written(global);
  }

  /** What an answer about a predicate gives for the module that was asked about. */
  private static Term answerFor(Machine m, Term module, Functor global) {
    return module instanceof Var ? m.session.lookup.modules().owner(global) : module;
  }

  /** Negative if the program has no such predicate. */
  private static int clauseCount(Machine m, Functor name) {
    SessionState session = m.session;
    Database.Entry entry = Database.of(session).find(name);
    if (entry != null) {
      entry.watch(m);
      return entry.table().size();
    }
    Definition definition = session.procedures.definitions().get(name);
    return definition == null ? -1 : definition.clauses().size() + definition.facts().size();
  }

  @Builtin(
      name = "current_predicate",
      doc = "The program's predicates, as Name/Arity.",
      example = "assertz(n(1)), current_predicate(n/A)",
      answer = "A = 1")
  public static @Nullable Cont currentPredicate(Machine m, Term given, Cont next) {
    Term indicator = Lookup.plain(given);
    Term name = indicator.is(Functor.SLASH) ? Lookup.plain(((Struct) indicator).arg(0)) : indicator;
    Term arity = indicator.is(Functor.SLASH) ? ((Struct) indicator).arg(1).deref() : indicator;
    if (!(name instanceof Var || name instanceof Atom)
        || !(arity instanceof Var || arity instanceof Int)) {
      throw PrologError.type("predicate_indicator", indicator);
    }
    List<Term> found = new ArrayList<>();
    Term module = module(given);
    for (Functor global : defined(m, module, name, arity)) {
      found.add(
          Struct.of(Functor.MINUS, answerFor(m, module, global), written(m, global).indicator()));
    }
    Term wanted = indicator instanceof Var ? indicator : Struct.of(Functor.SLASH, name, arity);
    return m.alternatives(Struct.of(Functor.MINUS, module, wanted), found.iterator(), next);
  }

  @Builtin(
      name = "current_predicate",
      doc = "The program's predicates, as a name and a head.",
      example = "assertz(n(1)), current_predicate(Name, n(_))",
      answer = "Name = n")
  public static @Nullable Cont currentPredicate(Machine m, Term name, Term given, Cont next) {
    Term head = Lookup.plain(given);
    List<Term> found = new ArrayList<>();
    Term module = qualifier(given);
    for (Functor global :
        defined(
            m, module, name, head instanceof Struct struct ? Int.of(struct.arity()) : m.newVar())) {
      Functor functor = written(m, global);
      found.add(
          Terms.list(List.of(answerFor(m, module, global), functor.name, general(m, functor))));
    }
    return m.alternatives(Terms.list(List.of(module, name, head)), found.iterator(), next);
  }

  /** The innermost module before a head, which may be unbound. */
  private static Term qualifier(Term head) {
    Term module = Modules.USER;
    for (Term rest = head.deref();
        rest.is(Modules.QUALIFIED);
        rest = ((Struct) rest).arg(1).deref()) {
      module = ((Struct) rest).arg(0).deref();
    }
    return module;
  }

  static Term general(Machine m, Functor name) {
    Term[] args = new Term[name.arity];
    Arrays.setAll(args, i -> m.newVar());
    return args.length == 0 ? name.name : Struct.of(name, args);
  }

  @Builtin(
      name = "predicate_property",
      doc =
          "Whether a head's predicate is defined, dynamic, static, built_in or tabled, and its number_of_clauses(N).",
      example = "predicate_property(atom(_), built_in)")
  public static @Nullable Cont predicateProperty(Machine m, Term given, Term property, Cont next) {
    Term head = Lookup.plain(given);
    Term module = qualifier(given);
    List<Functor> names =
        head instanceof Var
            ? defined(m, module, head, head)
            : List.of(Clauses.meant(m.session, given, Args.callable(head)));
    List<Term> found = new ArrayList<>();
    for (Functor name : names) {
      for (Term each : properties(m, name, module)) {
        found.add(
            Terms.list(List.of(answerFor(m, module, name), general(m, written(m, name)), each)));
      }
    }
    return m.alternatives(Terms.list(List.of(module, head, property)), found.iterator(), next);
  }

  private static List<Term> properties(Machine m, Functor name, Term module) {
    SessionState session = m.session;
    Database.of(session).watchUnknown(m);
    Procedure procedure = session.procedures.resolve(name, session);
    boolean system = Clauses.isSystem(session, name);
    int clauses = clauseCount(m, name);
    List<Term> properties = new ArrayList<>();
    if (clauses >= 0 || system || !procedure.isDynamic()) {
      properties.add(Atom.of("defined"));
      properties.add(Atom.of("visible"));
      Database.Entry entry = Database.of(session).find(name);
      properties.add(Atom.of(entry == null || entry.isFixed() ? "static" : "dynamic"));
    }
    if (system || procedure.inLibrary()) {
      properties.add(Atom.of("built_in"));
      properties.add(Atom.of("system"));
    }
    if (clauses >= 0) {
      properties.add(Atom.of("interpreted"));
      properties.add(Struct.of("number_of_clauses", Int.of(clauses)));
    }
    Atom owner = session.lookup.modules().owner(name);
    Namespace space = session.lookup.modules().find(owner);
    if (clauses >= 0 && space != null && space.exports.contains(written(m, name))) {
      properties.add(Atom.of("exported"));
    }
    if (clauses >= 0
        && owner != Modules.USER
        && module instanceof Atom asking
        && Modules.moduleOf(asking) != owner) {
      properties.add(Struct.of("imported_from", owner));
    }
    if (procedure.table() != null) {
      properties.add(Atom.of("tabled"));
    }
    return properties;
  }
}
