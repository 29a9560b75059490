package dev.extenso.machine;

import dev.extenso.core.Definition;
import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The procedures of one program, by name. Thread-safe. */
public interface Procedures extends Census.Shared {
  /** What a goal with this name calls. If nothing defines it, that is a dynamic procedure. */
  Procedure resolve(Functor name, SessionState session);

  /** The program's own procedure of this name, which is a dynamic one if it has no definition. */
  Procedure own(Functor name);

  /** Whether the program has a predicate with this global name, in a session. */
  boolean exists(Functor name, SessionState session);

  /** The compiled form of a predicate that was loaded into a session; null if it has none. */
  @Nullable Procedure loaded(Functor name, SessionState session);

  /** The library's procedure, even if the program hides it. It must exist. */
  Procedure library(Functor name);

  /** The program's own predicates, in the order of their first clauses. */
  Map<Functor, Definition> definitions();

  Library library();

  Settings settings();

  /**
   * Whether the program or a query has named setarg/3 or its kin, so that new terms are mutable.
   */
  boolean changesTerms();

  /** Notes that a clause which was added at run time names them. */
  void startChangingTerms();

  /** The most that calling a procedure can do in a session. */
  Effect effect(Procedure procedure, SessionState session);

  /** Whether no session can make its name mean another procedure, or give it a side effect. */
  boolean isFixedAndPure(Procedure procedure);

  /** Makes the code of a variant, when it is first called. */
  Code link(Variant variant, Machine m);

  /** Applies an unknown relation. */
  boolean addTuple(Machine m, Var relation, Term[] tuple);

  /** A procedure of one rule, for a query. The goals are calls of predicate values. */
  Procedure part(List<Term> head, List<Struct> body);
}
