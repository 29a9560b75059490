package dev.extenso.builtins.io;

import dev.extenso.builtins.control.Predicates;
import dev.extenso.builtins.support.Args;
import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.load.TestUnits;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Stored;
import dev.extenso.store.Database;
import dev.extenso.syntax.ClauseWriter;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Parser;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Source;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Prints predicates as source text. */
public final class Listing {
  private Listing() {}

  @Builtin(
      name = "listing",
      effect = Effect.SIDE_EFFECT,
      doc = "Prints all of the program's predicates.",
      example = "assertz(n(1)), listing",
      answer = ":- dynamic n/1.\n\nn(1).\n\ntrue")
  public static void listing(Machine m) {
    for (Functor name : predicates(m)) {
      print(m, name);
    }
  }

  @Builtin(
      name = "listing",
      effect = Effect.SIDE_EFFECT,
      doc = "Prints the predicates that Name, Name/Arity or a list of these stands for.",
      example = "assertz((p(_X) :- q(_X))), listing(p)",
      answer = ":- dynamic p/1.\n\np(A) :-\n    q(A).\n\ntrue")
  public static void listing(Machine m, Term specification) {
    Term plain = Lookup.plain(specification);
    boolean several = plain.is(Functor.CONS) || plain == Atom.NIL;
    for (Term one : several ? Args.list(plain) : List.of(plain)) {
      Term pattern = pattern(m, Args.callable(one));
      boolean found = false;
      for (Functor name :
          Predicates.defined(
              m,
              Lookup.module(one, Lookup.module(specification, Modules.USER)),
              m.newVar(),
              m.newVar())) {
        if (m.unifiable(pattern, Predicates.written(m, name).indicator())) {
          found = true;
          print(m, name);
        }
      }
      if (!found) {
        String shown = TermOutput.quoted(m, one);
        Streams.of(m).userError().write("warning: the program has no predicate " + shown + "\n");
      }
    }
  }

  private static Term pattern(Machine m, Term specification) {
    Term plain = Args.callable(Lookup.plain(specification));
    if (!(plain instanceof Struct struct)) {
      return Struct.of(Functor.SLASH, plain, m.newVar());
    }
    if (struct.functor == Functor.of("//", 2)) {
      Term arity = Int.of(Args.natural(struct.arg(1).deref()) + 2);
      return Struct.of(Functor.SLASH, struct.arg(0), arity);
    }
    return struct.functor == Functor.SLASH ? struct : struct.functor.indicator();
  }

  static boolean isDefined(Machine m, Functor name) {
    return m.session.procedures.definitions().containsKey(name)
        || Database.of(m.session).find(name) != null;
  }

  private static Set<Functor> predicates(Machine m) {
    Set<Functor> names = new LinkedHashSet<>(m.session.procedures.definitions().keySet());
    names.addAll(Database.of(m.session).names());
    names.removeIf(name -> TestUnits.isGenerated(name.name.name));
    return names;
  }

  private static void print(Machine m, Functor name) {
    Output out = Streams.textOutput(m);
    Definition definition = m.session.procedures.definitions().get(name);
    if (definition == null || definition.dynamic()) {
      out.write(
          ":- dynamic " + TermOutput.quoted(m, Predicates.written(m, name).indicator()) + ".\n\n");
      for (Term clause : Database.of(m.session).clauses(name)) {
        TermOutput.clause(m, out, clause, ClauseWriter.letters(clause));
      }
    } else {
      for (Term fact : definition.facts()) {
        TermOutput.clause(m, out, fact, Map.of());
      }
      for (Clause clause : definition.clauses()) {
        printWithOwnNames(m, out, clause);
      }
    }
    out.write("\n");
  }

  /** Reading a clause's text again gives back the names of its variables. */
  private static void printWithOwnNames(Machine m, Output out, Clause clause) {
    Operators operators = m.session.operators();
    String text = clause.span().text();
    Node node = new Parser(new Source("", text), operators, error -> {}).goal();
    Nodes.Named named = node == null ? null : Nodes.toTerm(node);
    if (node == null
        || named == null
        || !Stored.of(named.term()).equals(Stored.of(clause.source()))) {
      TermOutput.clause(m, out, clause.source(), ClauseWriter.letters(clause.source()));
      return;
    }
    if (Nodes.hasApplication(node)) {
      // As a term, P(X) would show as call(P, X), which has another type.
      out.write(
          TermWriter.withFullStop(text.endsWith(".") ? text.substring(0, text.length() - 1) : text)
              + "\n");
      return;
    }
    Map<Term, String> names = new HashMap<>();
    for (String name : named.names()) {
      names.put(new Slot(names.size()), name);
    }
    TermOutput.clause(m, out, named.term(), names);
  }
}
