package dev.extenso.machine;

import dev.extenso.core.Definition;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Map;

/** The procedures of one program, by name. Thread-safe. */
public interface Procedures {
  /** What a goal with this name calls. If nothing defines it, that is a dynamic procedure. */
  Procedure resolve(Functor name);

  /** The procedure that keeps the asserted clauses of this name, whether or not it has any. */
  Procedure dynamic(Functor name);

  /** The library's procedure, even if the program hides it. It must exist. */
  Procedure library(Functor name);

  /** The program's own predicates, in the order of their first clauses. */
  Map<Functor, Definition> definitions();

  Library library();

  /** The most that calling a procedure can do in a session. */
  Effect effect(Procedure procedure, Session session);

  /** Applies an unknown relation. */
  boolean addTuple(Machine m, Var relation, Term[] tuple);

  /** Raises an error if a goal that depends on order could see an unbound output of a negation. */
  void guard(Machine m, Term goal);
}
