/**
 * Ground formulas over unknown tuples, and their models. Start with {@link
 * dev.extenso.circuit.Circuit}.
 *
 * <p>A {@code Reduction} simplifies a circuit and takes out its recursion through negation. An
 * {@code Translation} then gives it to a solver, except for the quantifiers and checks, which
 * {@code Refinement} holds each model to.
 *
 * <p>It may use {@code sat} and {@code graph}.
 */
@NullMarked
package dev.extenso.circuit;

import org.jspecify.annotations.NullMarked;
