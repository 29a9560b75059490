package dev.extenso.core;

import dev.extenso.text.Span;
import java.util.List;

/**
 * A goal clause.
 *
 * @param variables its free variables, in the order in which the goal names them. Those whose name
 *     starts with {@code _} are not reported.
 */
public record GoalClause(List<Variable> variables, Expr goal, Span span) {}
