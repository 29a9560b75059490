package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.text.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the predicates that a text changes or declares dynamic while it runs. */
public final class Asserted {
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

  /**
   * A predicate that a goal changes.
   *
   * @param qualified whether the goal names the module
   */
  record Claim(Atom context, Functor name, boolean qualified) {
    // Written out, since the JVM takes tens of milliseconds to link a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Claim that && context == that.context && name == that.name;
    }

    @Override
    public int hashCode() {
      return 31 * context.hashCode() + name.hash;
    }
  }

  private Asserted() {}

  static void collect(Node goal, Atom context, Signatures library, Map<Claim, Span> into) {
    Forms.Walk walk = new Forms.Walk(goal);
    for (Node next = walk.next(); next != null; next = walk.next()) {
      Node inner =
          Forms.args(next).size() == 2 && Forms.isQualified(next) ? Forms.arg(next, 1) : next;
      if (inner instanceof Node.Compound call && !call.args().isEmpty() && call.args().size() < 3) {
        Node subject = call.args().get(0);
        switch (call.name().name) {
          case "assert", "asserta", "assertz", "retract", "retractall" -> {
            walk.skip();
            clause(inner == next ? subject : qualify(next, subject), context, library, into);
          }
          case "dynamic" -> indicators(subject, Forms.module(next, context), library, into);
          default -> {}
        }
      }
    }
  }

  /** {@code M:Subject} for {@code M:assertz(Subject)}. */
  private static Node qualify(Node goal, Node subject) {
    return Forms.compound(
        Modules.QUALIFIED.name, List.of(Forms.arg(goal, 0), subject), subject.span());
  }

  private static void clause(
      Node written, Atom context, Signatures library, Map<Claim, Span> into) {
    Node clause = Forms.unqualified(written);
    boolean rule = Forms.is(clause, Functor.NECK);
    Node qualified = rule ? Forms.arg(clause, 0) : clause;
    Node head = Forms.unqualified(qualified);
    Atom name = Forms.name(head);
    if (name != null && !Forms.hasVariableModule(head == qualified ? written : qualified)) {
      Atom module = Forms.module(qualified, Forms.module(written, context));
      boolean named = head != qualified || clause != written;
      add(
          new Claim(module, name.functor(Forms.args(head).size()), named),
          head.span(),
          library,
          into);
    }
    if (rule) {
      collect(Forms.arg(clause, 1), Forms.module(written, context), library, into);
    }
  }

  private static void indicators(
      Node indicators, Atom context, Signatures library, Map<Claim, Span> into) {
    Forms.Walk walk = new Forms.Walk(indicators);
    for (Node next = walk.next(); next != null; next = walk.next()) {
      if (Forms.is(next, Functor.SLASH)
          && Forms.unqualified(Forms.arg(next, 0)) instanceof Node.Constant name
          && name.value() instanceof Atom atom
          && Forms.arg(next, 1) instanceof Node.Constant arity
          && arity.value() instanceof Int count
          && count.value >= 0
          && count.value <= Integer.MAX_VALUE) {
        Atom module = Forms.module(Forms.arg(next, 0), Forms.module(indicators, context));
        add(new Claim(module, atom.functor((int) count.value), true), next.span(), library, into);
      }
    }
  }

  private static void add(Claim claim, Span span, Signatures library, Map<Claim, Span> into) {
    if (!isStandard(claim.name(), library) && !Control.isReserved(claim.name())) {
      into.putIfAbsent(claim, span);
    }
  }

  /** Whether a name is that of one of the standard's built-in predicates. */
  public static boolean isStandard(Functor name, Signatures library) {
    return STANDARD.contains(" " + name.name.name + " ") && library.typeOf(name) != null;
  }
}
