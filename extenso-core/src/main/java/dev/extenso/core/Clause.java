package dev.extenso.core;

import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.List;

/**
 * {@code p(head...) :- body}, which is {@code p ← λV1...λVn.∃variables (V1 ≈ head1 ∧ ... ∧ body)}.
 *
 * @param head one for each parameter: an {@link Expr.Individual}, or an {@link Expr.Reference} to a
 *     variable that stands nowhere else in the head
 * @param variables those that belong to the clause, the head's included
 * @param body a formula
 * @param source the clause as a Prolog term with slots, {@code Head :- Body} or a fact, for {@code
 *     clause/2} and {@code listing/1}
 */
public record Clause(
    List<Expr> head, List<Variable> variables, Expr body, Term source, Span span) {}
