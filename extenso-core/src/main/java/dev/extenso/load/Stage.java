package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.types.Inventory;
import dev.extenso.types.SourcePredicate;
import org.jspecify.annotations.Nullable;

/**
 * A session in which goals run before all of a program has been read. The loader gives it the
 * predicates as they come. It shares the loader's {@link Modules}.
 */
public interface Stage extends Modules.Known {
  /** What the reading of a text depends on, and a goal can change. */
  record Syntax(Operators operators, Quotes doubleQuotes, Quotes backQuotes) {}

  Syntax syntax();

  void setSyntax(Syntax syntax);

  Inventory inventory();

  /** Gives the session a predicate's clauses from a number on; from 0, in place of those it has. */
  void define(SourcePredicate predicate, int first);

  /** Removes the clauses of a predicate. */
  void clear(Functor global);

  /** Adds a clause to a dynamic predicate. */
  void add(Term clause);

  /** Takes a step, whose goal was checked against the given program. */
  void perform(LoadStep step, LoadedProgram text);

  /**
   * Proves a goal once, in Prolog's order. Its variables, and those of the result, are slots.
   *
   * @return the template as the proof leaves it, or null if there is none
   * @throws dev.extenso.types.Rejected if the goal raises an error
   */
  @Nullable Term ask(Term goal, Term template, LoadPlace place);
}
