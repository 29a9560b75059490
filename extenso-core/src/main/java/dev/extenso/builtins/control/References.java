package dev.extenso.builtins.control;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Candidates;
import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.store.ClauseTable;
import dev.extenso.store.Database;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reaching clauses through references to them. */
public final class References {
  private References() {}

  /** A clause that has not been erased. */
  private record Found(ClauseTable table, int number) {}

  @Builtin(
      name = {"assertz", "assert"},
      effect = Effect.SIDE_EFFECT,
      doc = "As assertz/1, and gives a reference to the clause.",
      example = "assertz(n(1), _R), assertz(n(2)), erase(_R), n(X)",
      answer = "X = 2")
  public static boolean assertz(Machine m, Term clause, Term reference) {
    return m.unify(unbound(reference), Clauses.add(m.session, clause, false));
  }

  @Builtin(
      name = "asserta",
      effect = Effect.SIDE_EFFECT,
      doc = "As asserta/1, and gives a reference to the clause.",
      example = "asserta(n(1), _R), clause(H, true, _R)",
      answer = "H = n(1)")
  public static boolean asserta(Machine m, Term clause, Term reference) {
    return m.unify(unbound(reference), Clauses.add(m.session, clause, true));
  }

  private static Term unbound(Term reference) {
    if (!(reference instanceof Var)) {
      throw PrologError.error(Struct.of("uninstantiation_error", reference));
    }
    return reference;
  }

  private static ClauseReference reference(Term term) {
    if (term instanceof ClauseReference reference) {
      return reference;
    }
    throw Args.expected("db_reference", term);
  }

  private static @Nullable ClauseTable table(Machine m, Functor predicate) {
    Database.Entry entry = Database.of(m.session).find(predicate);
    if (entry != null) {
      entry.watch(m);
      return entry.table();
    }
    Database.of(m.session).watchUnknown(m);
    Definition definition = m.session.procedures.definitions().get(predicate);
    return definition == null ? null : Clauses.written(m, definition);
  }

  private static boolean isDynamic(Machine m, Functor predicate) {
    return Database.of(m.session).find(predicate) != null;
  }

  private static @Nullable Found find(Machine m, ClauseReference reference) {
    ClauseTable table = table(m, reference.predicate);
    if (table == null || reference.dynamic != isDynamic(m, reference.predicate)) {
      return null;
    }
    int number = Database.present(table, reference.serial);
    return number < 0 ? null : new Found(table, number);
  }

  @Builtin(
      name = "clause",
      doc = "As clause/2, with a reference to each clause. A given reference chooses the clause.",
      example = "assertz(n(1)), clause(n(_), true, _R), erase(_R), \\+ n(_)")
  public static @Nullable Cont clause(Machine m, Term head, Term body, Term reference, Cont next) {
    if (reference instanceof Var) {
      return Clauses.matching(m, head, body, reference, next);
    }
    Found found = find(m, reference(reference));
    if (found == null) {
      return null;
    }
    Database.Body stored = Database.body(found.table(), found.number());
    Term[] frame = new Term[stored.slots()];
    boolean matches =
        m.match(found.table().head(found.number()), Lookup.plain(head), frame)
            && m.match(stored.goal(), body, frame);
    return matches ? next : null;
  }

  /** Removes a clause; false if it is gone already. */
  public static boolean erase(Machine m, ClauseReference reference) {
    if (!reference.dynamic) {
      throw PrologError.permission("modify", "static_procedure", reference.predicate.indicator());
    }
    Found found = find(m, reference);
    return found != null
        && Database.of(m.session).erase(reference.predicate, found.table(), found.number());
  }

  @Builtin(
      name = "nth_clause",
      doc = "The clauses of a head's predicate, as positions from 1 and references.",
      example = "assertz(n(a)), assertz(n(b)), nth_clause(n(_), 2, _R), clause(H, _, _R)",
      answer = "H = n(b)")
  public static @Nullable Cont nthClause(
      Machine m, Term head, Term position, Term reference, Cont next) {
    Functor predicate =
        reference instanceof Var
            ? Clauses.meant(m.session, head, Clauses.head(head))
            : reference(reference).predicate;
    ClauseTable table = table(m, predicate);
    if (table == null
        || !m.unify(Lookup.plain(head), Predicates.general(m, Predicates.written(m, predicate)))) {
      return null;
    }
    int[] clauses = Database.inOrder(table);
    boolean dynamic = isDynamic(m, predicate);
    m.charge(clauses.length);
    long first = position instanceof Var ? 0 : Args.clamped(position) - 1;
    if (reference instanceof ClauseReference given) {
      Found found = find(m, given);
      first = 0;
      while (first < clauses.length && (found == null || clauses[(int) first] != found.number())) {
        first++;
      }
    }
    if (first < 0 || first >= clauses.length) {
      return null;
    }
    boolean all = position instanceof Var && reference instanceof Var;
    return new Candidates(first, all ? clauses.length : first + 1, next) {
      @Override
      protected boolean attempt(Machine m, long index) {
        long serial = Database.body(table, clauses[(int) index]).serial();
        return m.unify(position, Int.of(index + 1))
            && m.unify(reference, new ClauseReference(predicate, serial, dynamic));
      }
    }.run(m);
  }

  @Builtin(
      name = "clause_property",
      doc =
          "A clause is a fact or erased, and has a predicate(P); a static rule has a file(F) and line_count(N).",
      example = "assertz(n(1), _R), erase(_R), clause_property(_R, erased)")
  public static @Nullable Cont property(Machine m, Term given, Term property, Cont next) {
    ClauseReference reference = reference(given);
    Found found = find(m, reference);
    List<Term> properties = new ArrayList<>();
    Definition definition = m.session.procedures.definitions().get(reference.predicate);
    if (found != null
        && !reference.dynamic
        && definition != null
        && !definition.clauses().isEmpty()) {
      Span span = definition.clauses().get(found.number()).span();
      properties.add(Struct.of("line_count", Int.of(span.line())));
      properties.add(Struct.of("file", Atom.of(span.source().name())));
    }
    if (found == null) {
      properties.add(Atom.of("erased"));
    } else if (Database.body(found.table(), found.number()).goal() == Atom.TRUE) {
      properties.add(Atom.of("fact"));
    }
    properties.add(
        Struct.of(
            "predicate",
            Struct.of(
                Modules.QUALIFIED,
                m.session.lookup.modules().owner(reference.predicate),
                Predicates.written(m, reference.predicate).indicator())));
    properties.removeIf(each -> !m.unifiable(each, property));
    return m.alternatives(property, properties.iterator(), next);
  }

  @Builtin(
      name = "$is_clause_reference",
      effect = Effect.ORDERED,
      doc = "The term refers to a clause.")
  public static boolean isReference(Machine m, Term term) {
    return term instanceof ClauseReference;
  }
}
