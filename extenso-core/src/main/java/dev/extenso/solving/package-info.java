/**
 * Solves for unknown relations. Start with {@link dev.extenso.solving.Solving}.
 *
 * <p>The goal is grounded into a circuit, and a {@code Lanes} draws the answers from that. Minimal
 * answers that grounding cannot reach come from the package {@code minimal}.
 *
 * <p>It may use {@code minimal}, {@code grounding}, {@code sets} and what those use.
 */
@NullMarked
package dev.extenso.solving;

import org.jspecify.annotations.NullMarked;
