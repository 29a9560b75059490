package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import java.util.Set;

/** Finds the predicates that a text changes or declares dynamic while it runs. */
final class Asserted {
  /** The standard's built-in predicates, to which no clause can be added at any arity. */
  private static final String STANDARD =
      " \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= abolish acyclic_term arg assert asserta"
          + " assertz at_end_of_stream atom atom_chars atom_codes atom_concat atom_length atomic"
          + " bagof callable char_code char_conversion clause close compare compound copy_term"
          + " current_char_conversion current_input current_op current_output current_predicate"
          + " current_prolog_flag findall float flush_output functor get_byte get_char get_code"
          + " ground halt integer keysort length nl nonvar number number_chars number_codes once op"
          + " open peek_byte peek_char peek_code put_byte put_char put_code read read_term repeat"
          + " retract retractall set_input set_output set_prolog_flag set_stream_position setof sort"
          + " stream_property sub_atom subsumes_term term_variables unify_with_occurs_check var"
          + " write write_canonical write_term writeq ";

  private Asserted() {}

  static void collect(Node goal, TypeEnvironment environment, Set<Functor> into) {
    Forms.Walk walk = new Forms.Walk(goal);
    for (Node next = walk.next(); next != null; next = walk.next()) {
      if (next instanceof Node.Compound call && !call.args().isEmpty() && call.args().size() < 3) {
        switch (call.name().name) {
          case "assert", "asserta", "assertz", "retract", "retractall" ->
              clause(Forms.unqualified(call.args().get(0)), environment, into);
          case "dynamic" -> indicators(call.args().get(0), environment, into);
          default -> {}
        }
      }
    }
  }

  private static void clause(Node clause, TypeEnvironment environment, Set<Functor> into) {
    Node head = Forms.is(clause, Functor.NECK) ? Forms.unqualified(Forms.arg(clause, 0)) : clause;
    Atom name = Forms.name(head);
    if (name != null) {
      add(name.functor(Forms.args(head).size()), environment, into);
    }
  }

  private static void indicators(Node indicators, TypeEnvironment environment, Set<Functor> into) {
    Forms.Walk walk = new Forms.Walk(indicators);
    for (Node next = walk.next(); next != null; next = walk.next()) {
      if (Forms.is(next, Functor.SLASH)
          && Forms.arg(next, 0) instanceof Node.Constant name
          && name.value() instanceof Atom atom
          && Forms.arg(next, 1) instanceof Node.Constant arity
          && arity.value() instanceof Int count
          && count.value >= 0
          && count.value <= Integer.MAX_VALUE) {
        add(atom.functor((int) count.value), environment, into);
      }
    }
  }

  private static void add(Functor name, TypeEnvironment environment, Set<Functor> into) {
    boolean standard =
        STANDARD.contains(" " + name.name.name + " ") && environment.library.typeOf(name) != null;
    if (!standard && !Control.isReserved(name)) {
      into.add(name);
    }
  }
}
