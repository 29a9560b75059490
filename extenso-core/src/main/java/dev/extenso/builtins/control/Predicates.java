package dev.extenso.builtins.control;

import dev.extenso.builtins.support.Args;
import dev.extenso.core.Definition;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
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
      Term item = Clauses.unqualified(next);
      if (item.is(Functor.COMMA) || item.is(Functor.CONS)) {
        pending.addAll(Arrays.asList(((Struct) item).args()));
      } else if (item != Atom.NIL) {
        Functor name = indicator(item);
        Clauses.requireDynamic(m.session, name);
        Database.of(m.session).declare(name);
      }
    }
  }

  private static Functor indicator(Term term) {
    if (!Args.bound(term).is(Functor.SLASH) && !term.is(GRAMMAR)) {
      throw PrologError.type("predicate_indicator", term);
    }
    Term name = Args.bound(Clauses.unqualified(((Struct) term).arg(0)));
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
    Functor name = indicator(Clauses.unqualified(indicator));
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

  /** The program's predicates; only one if that is asked for by a ground name. */
  private static List<Functor> defined(Machine m, Term name, Term arity) {
    SessionState session = m.session;
    Set<Functor> names = new LinkedHashSet<>();
    if (name instanceof Atom atom && arity instanceof Int count) {
      if (count.value >= 0 && count.value <= MOST_ARGUMENTS) {
        names.add(atom.functor((int) count.value));
      }
    } else {
      names.addAll(session.procedures.definitions().keySet());
      names.addAll(Database.of(session).names());
    }
    Database.of(session).watchUnknown(m);
    List<Functor> defined = new ArrayList<>(names);
    defined.removeIf(functor -> clauseCount(m, functor) < 0);
    return defined;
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
    Term indicator = Clauses.unqualified(given);
    Term name =
        indicator.is(Functor.SLASH) ? Clauses.unqualified(((Struct) indicator).arg(0)) : indicator;
    Term arity = indicator.is(Functor.SLASH) ? ((Struct) indicator).arg(1).deref() : indicator;
    if (!(name instanceof Var || name instanceof Atom)
        || !(arity instanceof Var || arity instanceof Int)) {
      throw PrologError.type("predicate_indicator", indicator);
    }
    List<Term> found = new ArrayList<>();
    for (Functor functor : defined(m, name, arity)) {
      found.add(functor.indicator());
    }
    Term wanted = indicator instanceof Var ? indicator : Struct.of(Functor.SLASH, name, arity);
    return m.alternatives(wanted, found.iterator(), next);
  }

  @Builtin(
      name = "current_predicate",
      doc = "The program's predicates, as a name and a head.",
      example = "assertz(n(1)), current_predicate(Name, n(_))",
      answer = "Name = n")
  public static @Nullable Cont currentPredicate(Machine m, Term name, Term given, Cont next) {
    Term head = Clauses.unqualified(given);
    List<Term> found = new ArrayList<>();
    for (Functor functor :
        defined(m, name, head instanceof Struct struct ? Int.of(struct.arity()) : m.newVar())) {
      found.add(Struct.of(Functor.MINUS, functor.name, general(m, functor)));
    }
    return m.alternatives(Struct.of(Functor.MINUS, name, head), found.iterator(), next);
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
    Term head = Clauses.unqualified(given);
    List<Functor> names =
        head instanceof Var ? defined(m, head, head) : List.of(Clauses.name(Args.callable(head)));
    List<Term> found = new ArrayList<>();
    for (Functor name : names) {
      for (Term each : properties(m, name)) {
        found.add(Struct.of(Functor.MINUS, general(m, name), each));
      }
    }
    return m.alternatives(Struct.of(Functor.MINUS, head, property), found.iterator(), next);
  }

  private static List<Term> properties(Machine m, Functor name) {
    SessionState session = m.session;
    Database.of(session).watchUnknown(m);
    Procedure procedure = session.procedures.resolve(name, session);
    boolean system = Clauses.isSystem(session, name);
    int clauses = clauseCount(m, name);
    List<Term> properties = new ArrayList<>();
    if (clauses >= 0 || system || !procedure.isDynamic()) {
      properties.add(Atom.of("defined"));
      properties.add(Atom.of("visible"));
      properties.add(Atom.of(Database.of(session).find(name) == null ? "static" : "dynamic"));
    }
    if (system || procedure.inLibrary()) {
      properties.add(Atom.of("built_in"));
      properties.add(Atom.of("system"));
    }
    if (clauses >= 0) {
      properties.add(Atom.of("interpreted"));
      properties.add(Struct.of("number_of_clauses", Int.of(clauses)));
    }
    if (procedure.table() != null) {
      properties.add(Atom.of("tabled"));
    }
    return properties;
  }
}
