package dev.extenso.grounding;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.rules.Primitive;
import dev.extenso.tabling.SideSearch;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the rounds of one grounding share: the relations, and what has been worked out about the
 * rules.
 */
final class Groundwork {
  /** The machine that the grounding works for. */
  final Machine client;

  /** Whether every tuple that is asked for becomes a candidate, whatever its sign. */
  final boolean keepsAll;

  /** Whether an answer's quantities are left as sums. */
  final boolean keepsSums;

  final List<Sought> relations = new ArrayList<>();
  private final Map<Object, Sought> locals = new HashMap<>();
  private final Map<Procedure, Script> scripts = new HashMap<>();

  /**
   * For each right-linear call, without its end: the only end that has been asked for, or a
   * variable.
   */
  final Map<Stored, Stored> destinations = new HashMap<>();

  /** How many real runs there have been, which tells their relations apart. */
  long runs;

  Groundwork(Machine client, boolean keepsAll, boolean keepsSums) {
    this.client = client;
    this.keepsAll = keepsAll;
    this.keepsSums = keepsSums;
  }

  /** A new machine to work for the client. */
  Machine machine() {
    Machine machine = SideSearch.machine(client);
    machine.extend(Groundwork.class, this);
    return machine;
  }

  Sought add(String name) {
    Sought relation = new Sought(relations.size(), name);
    relations.add(relation);
    return relation;
  }

  /** The relation that a proof makes at some point, the same in every round. */
  Sought local(Object place, String name) {
    return locals.computeIfAbsent(place, key -> add(name));
  }

  Sought of(Struct symbol) {
    return relations.get(Symbol.id(symbol));
  }

  Script script(Procedure procedure) {
    Script known = scripts.get(procedure);
    if (known == null) {
      known = new Script(procedure);
      scripts.put(procedure, known);
    }
    return known;
  }

  Struct library(String name, Term... args) {
    return client.session.procedures.library(Functor.of(name, args.length)).goal(args);
  }

  /** A goal that was an argument, which may be data or a relation of no arguments. */
  Struct goal(Term argument) {
    return Closure.is(argument.deref())
        ? Primitive.resolved((Struct) argument.deref())
        : library(argument.deref() instanceof Var ? "$apply" : "call", argument);
  }

  /** The unbound variables of a term, without its quantities. */
  static List<Var> free(Term term) {
    List<Var> variables = Terms.variables(term);
    variables.removeIf(Quantity.class::isInstance);
    return variables;
  }

  static boolean isSettled(Term term) {
    return !Terms.anyLeaf(term, leaf -> !(leaf instanceof Quantity));
  }
}
