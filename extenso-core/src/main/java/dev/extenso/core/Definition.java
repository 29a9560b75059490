package dev.extenso.core;

import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A predicate with its type and clauses. The type has as many parameters as the name's arity.
 *
 * @param facts the heads, if every clause is a ground fact; then {@code clauses} is empty. Tables
 *     of millions of rows take this form.
 * @param dynamic whether it is declared dynamic. Its type is then first order and both lists are
 *     empty: the loader asserts its clauses between the directives.
 * @param written where its facts are written or, if it is dynamic, the clauses that it starts with
 * @param table null unless it is declared tabled; then one mode for each argument
 */
public record Definition(
    Functor name,
    Type type,
    List<Clause> clauses,
    List<Term> facts,
    boolean dynamic,
    @Nullable List<TableMode> table,
    Span span,
    Written written) {}
