/**
 * Turns a goal over unknown relations into a circuit over their candidate tuples. Start with {@link
 * dev.extenso.grounding.Grounder}.
 *
 * <p>{@code Bounds} finds which tuples a relation can have. {@code Proof} then runs the goal's
 * rules with each tuple taken as possible, and notes what each answer rests on. Counts and sums
 * stay symbolic, as {@code Quantity}s. What cannot be run that way becomes a {@code RealRun}, which
 * the solver asks about each model.
 *
 * <pre>
 * p(S) :- S(a), not(q(S)).    q(S) :- d(X), X &gt; 1, S(X).    d(1). d(2). d(3).
 * p(S)  becomes  S(a) ∧ ¬(S(2) ∨ S(3))
 * </pre>
 *
 * <p>It may use {@code circuit}, {@code tabling} and what those use.
 */
@NullMarked
package dev.extenso.grounding;

import org.jspecify.annotations.NullMarked;
